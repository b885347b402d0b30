#include "docs/pictures/pictures.h"

#include <QApplication>

#include <iostream>

namespace fermata::ui {

void savePicture(QWidget& widget, const QString& path, const QRect& part) {
    QApplication::processEvents();
    if (!widget.grab(part).save(path, "PNG", 0))
        throw std::runtime_error{"cannot write " + path.toStdString()};
}

void await(const char* what, const std::function<bool()>& condition) {
    if (!QTest::qWaitFor(condition, 60'000))
        throw std::runtime_error{std::string{"waited in vain for "} + what};
}

} // namespace fermata::ui

int main(int count, char** arguments) try {
    const QApplication application{count, arguments};
    if (count != 3) {
        std::cerr << "usage: draw_pictures SCORES_FOLDER DOCS_FOLDER\n";
        return 2;
    }
    const QDir docs{QApplication::arguments().at(2)};
    docs.mkpath("images");
    fermata::ui::drawScores(QApplication::arguments().at(1), docs.filePath("images"));
    fermata::ui::drawTutorial(docs.filePath("images"));
    fermata::ui::writeShortcuts(docs.filePath("shortcuts.md"));
    return 0;
} catch (const std::exception& error) {
    std::cerr << "draw_pictures: " << error.what() << '\n';
    return 1;
}
