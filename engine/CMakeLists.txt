# Each layer uses only those before it.
fermata_layer(fermata_core FOLDER core)
target_link_libraries(fermata_core PUBLIC fermata_petri PRIVATE Gecode)

fermata_layer(fermata_processes FOLDER processes)
target_link_libraries(fermata_processes PUBLIC fermata_core PRIVATE Gecode)

# The sources of this folder itself: `Performance`, which joins those two, and takes.
fermata_layer(fermata_performance WITHOUT_SUBFOLDERS)
target_link_libraries(fermata_performance PUBLIC fermata_processes)

fermata_layer(fermata_check FOLDER check)
target_link_libraries(fermata_check PUBLIC fermata_performance)

fermata_layer(fermata_exchange FOLDER exchange)
target_link_libraries(fermata_exchange PUBLIC fermata_check PRIVATE PkgConfig::fluidsynth)

fermata_layer(fermata_io FOLDER io)
target_link_libraries(fermata_io PUBLIC fermata_exchange Threads::Threads
                      PRIVATE PkgConfig::liblo PkgConfig::rtmidi PkgConfig::jack)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_libraries(fermata_io PRIVATE PkgConfig::alsa PkgConfig::systemd)
endif()

fermata_layer(fermata_live FOLDER live)
target_link_libraries(fermata_live PUBLIC fermata_io)

# The released target: all of them in one library.
set(layers core processes performance check exchange io live)
list(TRANSFORM layers REPLACE ".+" "$<TARGET_OBJECTS:fermata_\\0>")
add_library(fermata_engine STATIC ${layers})
set_target_properties(fermata_engine PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(fermata_engine PUBLIC fermata_live)
