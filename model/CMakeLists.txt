fermata_layer(fermata_model)
target_link_libraries(fermata_model PUBLIC tl::expected
                      PRIVATE Gecode Qt6::Core nlohmann_json::nlohmann_json)
