# Holds `target` to the warnings that all of the product's source must pass.
function(fermata_warnings target)
  if(NOT MSVC)
    # Designated initialisers leave out the fields that keep their defaults, on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                           -Wno-missing-field-initializers $<$<BOOL:${FERMATA_WERROR}>:-Werror>)
  endif()
endfunction()

# Makes the current folder, with its subfolders, the static library `target`.
function(fermata_layer target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
  fermata_warnings(${target})
endfunction()
