add_executable(draw_pictures draw_pictures.cpp)
set_target_properties(draw_pictures PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(draw_pictures PRIVATE ui_fixtures)

add_custom_target(pictures
  COMMAND ${CMAKE_COMMAND} -E env QT_QPA_PLATFORM=offscreen QT_SCALE_FACTOR=1.5
          $<TARGET_FILE:draw_pictures> ${PROJECT_SOURCE_DIR}/scores ${CMAKE_CURRENT_SOURCE_DIR}/images
  COMMENT "Redrawing docs/images from the editor")
