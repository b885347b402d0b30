# Holds `target` to the warnings that all of the product's source must pass.
function(fermata_warnings target)
  if(NOT MSVC)
    # Designated initialisers leave out the fields that keep their defaults, on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                           -Wno-missing-field-initializers $<$<BOOL:${FERMATA_WERROR}>:-Werror>)
  endif()
endfunction()

# Reading the libraries' headers is most of the compiler's work, so each target reads them once.
set(FERMATA_COMMON_HEADERS <algorithm> <array> <chrono> <filesystem> <functional> <map> <memory>
    <optional> <set> <span> <string> <unordered_map> <variant> <vector> <tl/expected.hpp>)

# With CMAKE_UNITY_BUILD, compiles the sources of each folder of `target` as one unit. They then share
# their template instances, and must not give one name to two private helpers.
function(fermata_units target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # GCC would take the sources for headers, whose private types other units could see.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} unit)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()

# fermata_layer(target [FOLDER folder] [WITHOUT_SUBFOLDERS] [PRECOMPILE header...])
#
# Makes a folder, by default the current one, the static library `target`.
function(fermata_layer target)
  cmake_parse_arguments(layer WITHOUT_SUBFOLDERS FOLDER PRECOMPILE ${ARGN})
  cmake_path(APPEND CMAKE_CURRENT_SOURCE_DIR ${layer_FOLDER} OUTPUT_VARIABLE folder)
  if(layer_WITHOUT_SUBFOLDERS)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  else()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
  endif()
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  target_precompile_headers(${target} PRIVATE ${FERMATA_COMMON_HEADERS} ${layer_PRECOMPILE})
  fermata_units(${target})
  fermata_warnings(${target})
endfunction()
