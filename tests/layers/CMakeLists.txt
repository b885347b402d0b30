find_package(Python3 REQUIRED COMPONENTS Interpreter)

function(fermata_python_test name)
  add_test(NAME layers_${name}
           COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(layers_${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
    "FERMATA_SOURCE=${PROJECT_SOURCE_DIR};FERMATA_BUILD=${PROJECT_BINARY_DIR}")
endfunction()

fermata_python_test(includes)

if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()

# Each program is all of one layer, and only what that layer declares. It fails to link if the layer
# calls into one above it, or into a library that it does not name.
file(CONFIGURE OUTPUT main.cpp CONTENT "int main() {}\n")
add_library(empty_main OBJECT ${CMAKE_CURRENT_BINARY_DIR}/main.cpp)
foreach(layer model petri core processes performance check exchange io live ui)
  add_executable(only_${layer})
  set_target_properties(only_${layer} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(only_${layer} PRIVATE empty_main $<LINK_LIBRARY:WHOLE_ARCHIVE,fermata_${layer}>)
  # A library that is declared counts, even if nothing calls it yet.
  target_link_options(only_${layer} PRIVATE LINKER:--no-as-needed)
endforeach()

fermata_python_test(links)
