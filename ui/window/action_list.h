#pragma once

#include "ui/look/icons.h"

#include <QKeySequence>
#include <QObject>

#include <functional>
#include <optional>

class QAction;
class QMenu;
class QWidget;

namespace fermata::ui {

/// All that there is to say about one command.
struct Command {
    /// The action's object name.
    const char* name = "";
    /// With `&` before its key in the menu.
    QString text;
    QList<QKeySequence> keys;
    std::optional<Glyph> glyph;
    /// For the tooltip, which also gives the text and the shortcut.
    QString help;
    std::function<void()> run;
    /// Empty for always.
    std::function<bool()> enabled;
    /// Empty unless it is a switch.
    std::function<bool()> checked;
};

/// The window's actions. It makes them from `Command`s and keeps their states true.
class ActionList : public QObject {
public:
    explicit ActionList(QWidget& window) : window_(window) {}

    /// Its shortcut works anywhere in the window. Keys that type text are left to text fields.
    QAction* add(QMenu& menu, Command command);
    /// Its shortcut works only while `scope` has the keyboard.
    QAction* add(QMenu& menu, QWidget& scope, Command command);

    QAction* operator[](const char* name) const;

    /// Asks each command again whether it is enabled and checked.
    void refresh();

private:
    QWidget& window_;
    std::vector<std::pair<QAction*, Command>> entries_;
};

} // namespace fermata::ui
