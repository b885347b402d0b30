cmake_minimum_required(VERSION 3.25)
project(Fermata VERSION 0.1.0 DESCRIPTION "Write and perform interactive scores" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

option(FERMATA_WERROR "Treat warnings in the product's source as errors" OFF)

# `signals` is a word of the score, so Qt must not take it for a macro.
add_compile_definitions(QT_NO_KEYWORDS)

if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
  link_libraries(ws2_32 winmm)
endif()

include(GNUInstallDirs)
file(RELATIVE_PATH FERMATA_DATA_FROM_PROGRAM ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_DATADIR}/fermata)

include(cmake/Dependencies.cmake)
include(cmake/Layer.cmake)

# Each layer includes only those before it.
add_subdirectory(model)
add_subdirectory(petri)
add_subdirectory(engine)
add_subdirectory(ui)
add_subdirectory(app)
include(cmake/Install.cmake)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
  add_subdirectory(docs)
endif()
