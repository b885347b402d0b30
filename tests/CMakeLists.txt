find_package(Qt6 REQUIRED COMPONENTS Test)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_subdirectory(bench)
endif()

add_subdirectory(layers)

# Tests are not optimised, whatever the product is: they then compile in a third of the time.
add_compile_options($<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O0>)

# Qt 6.4's moc fails on libstdc++'s <concepts> in some orders of inclusion, so it skips that header.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)

# A library needs a source, even in a folder without fixtures.
file(CONFIGURE OUTPUT nothing.cpp CONTENT "")

# The engine's other tests are labelled `quick`, and CI runs them under the sanitizers.
set(slow_tests "twin|endurance|promises|check|comparisons|import|calculi|programs")
add_custom_target(quick_tests)

# No test asks the machine's own services for priority, or keeps it awake.
set(no_buses DBUS_SYSTEM_BUS_ADDRESS=unix:path=/dev/null DBUS_SESSION_BUS_ADDRESS=unix:path=/dev/null)

# Every FOLDER/NAME_test.cpp is a Qt Test program and the CTest test FOLDER_NAME. The other sources
# of a folder are its fixtures: a library that its tests link, along with what follows `folder`.
function(fermata_tests folder)
  file(GLOB_RECURSE tests CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  file(GLOB_RECURSE fixtures CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER fixtures EXCLUDE REGEX "_test\\.cpp$")
  if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux) # Only Linux has these services.
    list(FILTER tests EXCLUDE REGEX "/services_test\\.cpp$")
    list(FILTER fixtures EXCLUDE REGEX "/mock_services\\.cpp$")
  endif()
  add_library(${folder}_fixtures STATIC ${fixtures} ${CMAKE_CURRENT_BINARY_DIR}/nothing.cpp)
  target_link_libraries(${folder}_fixtures PUBLIC Qt6::Test ${ARGN})
  target_precompile_headers(${folder}_fixtures PRIVATE ${FERMATA_COMMON_HEADERS} <QTest>)
  fermata_units(${folder}_fixtures)

  add_custom_target(${folder}_tests)
  foreach(source ${tests})
    get_filename_component(stem ${source} NAME_WE)
    string(REGEX REPLACE "_test$" "" name ${folder}_${stem})
    add_executable(${name}_test ${source})
    set_target_properties(${name}_test PROPERTIES AUTOMOC ON UNITY_BUILD OFF
                          RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${name}_test PRIVATE ${folder}_fixtures)
    add_dependencies(${folder}_tests ${name}_test)
    target_precompile_headers(${name}_test REUSE_FROM ${folder}_fixtures)
    add_test(NAME ${name} COMMAND ${name}_test)
    # Paths travel in the environment, so that object files do not depend on the checkout's place.
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "QT_QPA_PLATFORM=offscreen;FERMATA_AUDIO=none;${no_buses};FERMATA_SOURCE=${PROJECT_SOURCE_DIR};FERMATA_BUILD=${PROJECT_BINARY_DIR};FERMATA_BINARY=$<TARGET_FILE:fermata>")
    if(name MATCHES "^engine_" AND NOT name MATCHES "${slow_tests}")
      set_tests_properties(${name} PROPERTIES LABELS quick)
      add_dependencies(quick_tests ${name}_test)
    endif()
  endforeach()
endfunction()

fermata_tests(model fermata_model)
fermata_tests(petri fermata_petri model_fixtures)
fermata_tests(engine fermata_engine model_fixtures)
fermata_tests(ui fermata_ui)
fermata_tests(app fermata_terminal engine_fixtures)
fermata_tests(fuzz engine_fixtures)
fermata_tests(release fermata_engine model_fixtures)

# Only Clang can link a fuzzer, but every compiler checks its source.
add_library(fuzzer_entry OBJECT fuzzer/entry.cpp)
target_link_libraries(fuzzer_entry PUBLIC fuzz_fixtures)
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzzer_entry -fsanitize=fuzzer)
endif()
