#include "ui/window/action_list.h"

#include "ui/forms/field.h"

#include <QAction>
#include <QMenu>

namespace fermata::ui {

QAction* ActionList::add(QMenu& menu, Command command) {
    auto* action = new QAction{command.text, &window_};
    action->setObjectName(command.name);
    action->setShortcuts(command.keys);
    action->setCheckable(command.checked != nullptr);
    if (command.glyph)
        action->setIcon(icon(*command.glyph));
    const QString key = action->shortcut().toString(QKeySequence::NativeText);
    action->setToolTip(action->iconText() + (key.isEmpty() ? "" : " (" + key + ")") +
                       (command.help.isEmpty() ? "" : "\n" + command.help));
    action->setStatusTip(command.help);
    connect(action, &QAction::triggered, this, [this, run = command.run] {
        commitTyping();
        run();
        refresh();
    });
    menu.addAction(action);
    entries_.emplace_back(action, std::move(command));
    return action;
}

QAction* ActionList::add(QMenu& menu, QWidget& scope, Command command) {
    QAction* action = add(menu, std::move(command));
    action->setShortcutContext(Qt::WidgetShortcut);
    scope.addAction(action);
    return action;
}

QAction* ActionList::operator[](const char* name) const {
    return window_.findChild<QAction*>(name, Qt::FindDirectChildrenOnly);
}

void ActionList::refresh() {
    for (const auto& [action, command] : entries_) {
        action->setEnabled(!command.enabled || command.enabled());
        action->setChecked(command.checked && command.checked());
    }
}

} // namespace fermata::ui
