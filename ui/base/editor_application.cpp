#include "ui/base/editor_application.h"

#include "engine/io/system/failure.h"
#include "ui/base/text.h"

namespace fermata::ui {

EditorApplication* EditorApplication::instance() {
    return qobject_cast<EditorApplication*>(QCoreApplication::instance());
}

void EditorApplication::guard(const std::function<void()>& work) {
    if (instance() == nullptr)
        work();
    else if (const auto cause = failureOf(work))
        Q_EMIT instance()->threw(toQt(*cause));
}

bool EditorApplication::notify(QObject* receiver, QEvent* event) {
    bool isHandled = true;
    if (const auto cause = failureOf([&] { isHandled = QApplication::notify(receiver, event); }))
        Q_EMIT threw(toQt(*cause));
    return isHandled;
}

} // namespace fermata::ui
