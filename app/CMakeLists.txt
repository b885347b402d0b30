# A library of its own, so that tests can give a session streams that fail.
fermata_layer(fermata_terminal FOLDER terminal)
target_link_libraries(fermata_terminal PUBLIC fermata_engine)

file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(fermata ${sources})
fermata_units(fermata)
fermata_warnings(fermata)
target_compile_definitions(fermata PRIVATE FERMATA_VERSION="${PROJECT_VERSION}"
                           FERMATA_DATA_FROM_PROGRAM="${FERMATA_DATA_FROM_PROGRAM}")
target_link_libraries(fermata PRIVATE fermata_terminal fermata_ui)
