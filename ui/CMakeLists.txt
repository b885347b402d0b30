fermata_layer(fermata_ui <QApplication> <QBoxLayout> <QLabel> <QLineEdit> <QMenu> <QMouseEvent>
              <QPainter> <QPushButton> <QTimer>)
set_target_properties(fermata_ui PROPERTIES AUTOMOC ON)
target_link_libraries(fermata_ui PUBLIC fermata_engine Qt6::Widgets)
