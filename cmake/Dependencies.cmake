find_package(Threads REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets Svg)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(tl-expected REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(liblo REQUIRED IMPORTED_TARGET liblo)
pkg_check_modules(rtmidi REQUIRED IMPORTED_TARGET rtmidi)
pkg_check_modules(fluidsynth REQUIRED IMPORTED_TARGET fluidsynth>=2.2)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET jack)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  pkg_check_modules(alsa REQUIRED IMPORTED_TARGET alsa)
  # For sd-bus, its D-Bus client. It needs no systemd to be running.
  pkg_check_modules(systemd REQUIRED IMPORTED_TARGET libsystemd)
endif()

# Gecode ships no CMake package. Its gist and flatzinc libraries load Qt 5 and must stay out.
find_path(GECODE_INCLUDE_DIR gecode/kernel.hh REQUIRED)
add_library(Gecode INTERFACE IMPORTED)
target_include_directories(Gecode INTERFACE ${GECODE_INCLUDE_DIR})
foreach(part search set int kernel support)
  find_library(GECODE_${part}_LIBRARY gecode${part} REQUIRED)
  target_link_libraries(Gecode INTERFACE ${GECODE_${part}_LIBRARY})
endforeach()

# Both only make building faster.
find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
                                  CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=pch_defines,time_macros
                                  ${CCACHE})
endif()
include(CheckLinkerFlag)
# Not mold: now and then, version 1.10 lays out a program with thread-local data so that it cannot
# be loaded.
check_linker_flag(CXX -fuse-ld=lld HAVE_LLD)
if(HAVE_LLD)
  add_link_options(-fuse-ld=lld)
endif()
