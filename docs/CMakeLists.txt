file(GLOB sources CONFIGURE_DEPENDS pictures/*.cpp)
add_executable(draw_pictures ${sources})
set_target_properties(draw_pictures PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(draw_pictures PRIVATE ui_fixtures)
fermata_units(draw_pictures)

add_custom_target(pictures
  COMMAND ${CMAKE_COMMAND} -E env FERMATA_AUDIO=none QT_QPA_PLATFORM=offscreen QT_SCALE_FACTOR=1.5
          QT_LOGGING_RULES=default.warning=false
          $<TARGET_FILE:draw_pictures> ${PROJECT_SOURCE_DIR}/scores ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Redrawing docs/images and docs/shortcuts.md from the editor")
