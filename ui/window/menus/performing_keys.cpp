#include "ui/window/menus/performing_keys.h"

#include "ui/session/session.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"

#include <QKeyEvent>
#include <QWidget>

namespace fermata::ui {

PerformingKeys::PerformingKeys(Session& session, QWidget& page)
    : QObject(&page), session_(session) {
    page.installEventFilter(this);
}

bool PerformingKeys::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto& press = static_cast<const QKeyEvent&>(*event);
    const bool isGo = press.key() == Qt::Key_Right || press.key() == Qt::Key_Down;
    if (!session_.isPlaying() || session_.transport().isReplaying() ||
        (press.modifiers() & ~Qt::KeypadModifier) || (!isGo && press.key() != Qt::Key_Backspace))
        return false;

    event->accept(); // The menus then leave the key alone, and it comes again as a press.
    if (event->type() != QEvent::KeyPress || press.isAutoRepeat())
        return true;
    if (isGo)
        session_.standby().pressGo();
    else
        session_.refuse({"Backspace deletes nothing while the piece plays. B goes back one cue, "
                         "and Del deletes."});
    return true;
}

} // namespace fermata::ui
