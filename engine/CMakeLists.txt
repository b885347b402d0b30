fermata_layer(fermata_engine)
target_link_libraries(fermata_engine PUBLIC fermata_petri Threads::Threads
                      PRIVATE Gecode PkgConfig::liblo PkgConfig::rtmidi PkgConfig::jack
                              PkgConfig::fluidsynth)
