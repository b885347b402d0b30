#include "ui/editor.h"

#include "engine/exchange/import/import.h"
#include "engine/io/system/platform.h"
#include "ui/base/editor_application.h"
#include "ui/base/text.h"
#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QSettings>
#include <QStandardPaths>
#include <QTimer>

namespace fermata::ui {

int runEditor(char* programName, const std::optional<std::filesystem::path>& score) {
    keepFreedMemory();
    int count = 1;
    std::array<char*, 2> arguments{programName, nullptr};
    const EditorApplication application{count, arguments.data()};
    QApplication::setApplicationName("fermata");
    QApplication::setDesktopFileName("fermata");

    QSettings settings{"fermata", "editor"};
    (settings.value("lightTheme").toBool() ? Theme::light() : Theme::dark()).apply();
    Session session;
    MainWindow window{session, settings,
                      QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)};
    const bool isForeign = score && foreignFormatOf(*score);
    if (score && !isForeign)
        EditorApplication::guard([&] { session.open(*score); });
    window.show();
    if (isForeign) // It may ask a question, which needs the window behind it.
        QTimer::singleShot(0, &window, [&] { window.files().open(fromPath(*score)); });
    return QApplication::exec();
}

} // namespace fermata::ui
