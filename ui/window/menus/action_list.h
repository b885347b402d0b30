#pragma once

#include "ui/look/icons.h"

#include <QObject>

#include <deque>
#include <functional>

class QAction;
class QMenu;
class QWidget;

namespace fermata::ui {

/// One entry of a menu. Its setters can be chained.
class Command {
public:
    explicit Command(QAction& action) : action_(action) {}

    /// Such as "Ctrl+Shift+Z; Ctrl+Y". Keys that type text are left to text fields.
    Command& keys(const char* shortcuts);
    /// Its keys work only while `scope` has the focus, rather than anywhere in the window.
    Command& within(QWidget& scope);
    /// Holding its key down does not repeat it.
    Command& once();
    Command& glyph(Glyph glyph);
    /// For the tooltip, which also gives the text and the shortcut.
    Command& help(const QString& text);
    Command& enabledIf(std::function<bool()> condition);
    Command& checkedIf(std::function<bool()> condition);

    QAction& action() const { return action_; }
    void refresh() const;

private:
    void writeToolTip();

    QAction& action_;
    std::function<bool()> enabled_;
    std::function<bool()> checked_;
};

/// The window's actions. It keeps their enabled and checked states up to date.
class ActionList : public QObject {
public:
    explicit ActionList(QWidget& window) : window_(window) {}

    /// `name` is the action's object name. `text` has `&` before its key in the menu.
    Command& add(QMenu& menu, const QString& name, const QString& text, std::function<void()> run);

    /// Its own action goes by `name`.
    QMenu& addSubmenu(QMenu& menu, const QString& name, const QString& text);

    QAction* operator[](const char* name) const;

    /// Asks each command again whether it is enabled and checked.
    void refresh();

private:
    QWidget& window_;
    std::deque<Command> commands_;
};

} // namespace fermata::ui
