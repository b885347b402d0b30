#include "ui/editor.h"

#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QSettings>
#include <QStandardPaths>

namespace fermata::ui {

int runEditor(char* programName, const std::optional<std::filesystem::path>& score) {
    int count = 1;
    std::array<char*, 2> arguments{programName, nullptr};
    const QApplication application{count, arguments.data()};
    QApplication::setApplicationName("fermata");

    QSettings settings{"fermata", "editor"};
    (settings.value("lightTheme").toBool() ? Theme::light() : Theme::dark()).wear();
    Session session;
    MainWindow window{session, settings,
                      QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)};
    if (score)
        session.open(*score);
    window.show();
    return QApplication::exec();
}

} // namespace fermata::ui
