# It links no fixtures: their unoptimised copies of inline functions would replace the product's.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fermata_bench ${sources} ${PROJECT_SOURCE_DIR}/tests/model/shapes.cpp
               ${PROJECT_SOURCE_DIR}/tests/engine/live/manual_workers.cpp)
set_target_properties(fermata_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
fermata_units(fermata_bench)
target_link_libraries(fermata_bench PRIVATE fermata_ui Gecode nlohmann_json::nlohmann_json)
target_link_libraries(fermata_bench PRIVATE PkgConfig::rtmidi PkgConfig::jack)
add_dependencies(fermata_bench fermata)
