#include "ui/editor.h"

#include "app/loading.h"

#include <QString>
#include <QtGlobal>

#include <iostream>

namespace fermata::app {
namespace {

int refuseForLackOfDisplay() {
    return refuse({"the editor needs a display, and none could be opened. \"fermata play SCORE\" "
                   "performs without one; see \"fermata --help\"."});
}

bool mayHaveDisplay() {
#if defined(Q_OS_MACOS) || defined(Q_OS_WIN)
    return true;
#else
    return !qEnvironmentVariableIsEmpty("DISPLAY") ||
           !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#endif
}

/// Qt aborts when the display that it was given does not answer.
void printQtMessage(QtMsgType type, const QMessageLogContext& context, const QString& text) {
    if (type == QtFatalMsg && text.contains("platform plugin"))
        std::_Exit(refuseForLackOfDisplay());
    std::cerr << qFormatLogMessage(type, context, text).toStdString() << '\n';
}

} // namespace

int run(const EditorCommand& command) {
    if (!mayHaveDisplay())
        return refuseForLackOfDisplay();
    qInstallMessageHandler(printQtMessage);
    return ui::runEditor(command.programName, command.score);
}

} // namespace fermata::app
