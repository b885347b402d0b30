fermata_layer(fermata_model)
target_link_libraries(fermata_model PUBLIC tl::expected
                      PRIVATE Gecode PkgConfig::utf8proc nlohmann_json::nlohmann_json)
