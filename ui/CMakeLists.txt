fermata_layer(fermata_ui PRECOMPILE <QApplication> <QBoxLayout> <QLabel> <QLineEdit> <QMenu> <QMouseEvent>
              <QPainter> <QPushButton> <QTimer>)
set_target_properties(fermata_ui PROPERTIES AUTOMOC ON)
target_link_libraries(fermata_ui PUBLIC fermata_engine Qt6::Widgets PRIVATE Qt6::Svg)

# The example pieces are built in, for the File menu.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scores/*.fermata)
qt_add_resources(fermata_ui examples PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${examples})
