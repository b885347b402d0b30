#include "ui/window/menus/action_list.h"

#include "ui/base/editor_application.h"
#include "ui/forms/field.h"

#include <QAction>
#include <QMenu>

namespace fermata::ui {

Command& Command::keys(const char* shortcuts) {
    action_.setShortcuts(QKeySequence::listFromString(shortcuts));
    writeToolTip();
    return *this;
}

Command& Command::within(QWidget& scope) {
    action_.setShortcutContext(Qt::WidgetShortcut);
    scope.addAction(&action_);
    return *this;
}

Command& Command::once() {
    action_.setAutoRepeat(false);
    return *this;
}

Command& Command::glyph(Glyph glyph) {
    action_.setIcon(icon(glyph));
    return *this;
}

Command& Command::help(const QString& text) {
    action_.setStatusTip(text);
    writeToolTip();
    return *this;
}

Command& Command::enabledIf(std::function<bool()> condition) {
    enabled_ = std::move(condition);
    return *this;
}

Command& Command::checkedIf(std::function<bool()> condition) {
    action_.setCheckable(true);
    checked_ = std::move(condition);
    return *this;
}

void Command::refresh() const {
    action_.setEnabled(!enabled_ || enabled_());
    action_.setChecked(checked_ && checked_());
}

void Command::writeToolTip() {
    const QString key = action_.shortcut().toString(QKeySequence::NativeText);
    action_.setToolTip(action_.iconText() + (key.isEmpty() ? "" : " (" + key + ")") +
                       (action_.statusTip().isEmpty() ? "" : "\n" + action_.statusTip()));
}

Command& ActionList::add(QMenu& menu, const QString& name, const QString& text,
                         std::function<void()> run) {
    auto* action = new QAction{text, &window_};
    action->setObjectName(name);
    connect(action, &QAction::triggered, this, [this, action, run = std::move(run)] {
        // Qt's menus are built without exceptions, and one passing through would leave them busy.
        EditorApplication::guard([&] {
            commitTyping();
            refresh();
            if (action->isEnabled())
                run();
        });
        refresh();
    });
    menu.addAction(action);
    return commands_.emplace_back(*action);
}

QMenu& ActionList::addSubmenu(QMenu& menu, const QString& name, const QString& text) {
    auto* submenu = new QMenu{text, &window_};
    menu.addMenu(submenu)->setObjectName(name);
    return *submenu;
}

QAction* ActionList::operator[](const char* name) const {
    return window_.findChild<QAction*>(name);
}

void ActionList::refresh() {
    for (const Command& command : commands_)
        command.refresh();
}

} // namespace fermata::ui
