#include "ui/commands/selection_commands.h"
#include "ui/session/session.h"
#include "ui/timeline/timeline.h"
#include "ui/window/menus/action_list.h"
#include "ui/window/menus/menus.h"

#include <QMenu>

namespace fermata::ui {
namespace {

void addHistory(QMenu& menu, ActionList& actions, Session& session) {
    const Document& document = session.document();
    QAction& undo = actions.add(menu, "undo", "&Undo", [&] { session.undo(); })
                        .keys("Ctrl+Z")
                        .glyph(Glyph::Undo)
                        .enabledIf([&] { return document.canUndo(); })
                        .action();
    QAction& redo = actions.add(menu, "redo", "&Redo", [&] { session.redo(); })
                        .keys("Ctrl+Shift+Z; Ctrl+Y")
                        .glyph(Glyph::Redo)
                        .enabledIf([&] { return document.canRedo(); })
                        .action();
    QObject::connect(&document, &Document::changed, &undo, [&] {
        undo.setText(("&Undo " + document.undoLabel()).trimmed());
        redo.setText(("&Redo " + document.redoLabel()).trimmed());
    });
}

} // namespace

void fillEditMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    const auto some = [&] { return !session.selection().ids().empty(); };
    const auto cut = [&] {
        copySelection(session);
        deleteSelection(session);
    };
    const auto revealing = [&timeline](std::function<void()> command) {
        return [&timeline, command = std::move(command)] {
            command();
            timeline.revealSelection();
        };
    };
    addHistory(menu, actions, session);
    menu.addSeparator();
    actions.add(menu, "cut", "Cu&t", cut).keys("Ctrl+X").within(timeline).enabledIf(some);
    actions.add(menu, "copy", "&Copy", [&] { copySelection(session); })
        .keys("Ctrl+C")
        .within(timeline)
        .help("With contents and inner relations, for any window")
        .enabledIf(some);
    actions.add(menu, "paste", "&Paste", revealing([&] { paste(session); }))
        .keys("Ctrl+V")
        .within(timeline)
        .help("At the cursor");
    actions.add(menu, "duplicate", "D&uplicate", revealing([&] { duplicateSelection(session); }))
        .keys("Ctrl+D")
        .help("Puts a copy straight after the selection")
        .enabledIf(some);
    actions.add(menu, "delete", "&Delete", [&] { deleteSelection(session); })
        .keys("Del; Backspace")
        .within(timeline)
        .help("Deletes what is selected, with its contents")
        .enabledIf([&] { return !session.selection().isEmpty(); });
    menu.addSeparator();
    actions.add(menu, "selectAll", "Select &All", [&] { selectAll(session); })
        .keys("Ctrl+A")
        .within(timeline);
    actions.add(menu, "selectNext", "Select &Next", revealing([&] { selectNeighbour(session, 1); }))
        .keys("Ctrl+Right")
        .within(timeline);
    actions
        .add(menu, "selectPrevious", "Select Pre&vious",
             revealing([&] { selectNeighbour(session, -1); }))
        .keys("Ctrl+Left")
        .within(timeline);
    actions.add(menu, "rename", "Rena&me", [&] { Q_EMIT timeline.inspectionRequested(); })
        .keys("F2; Return")
        .within(timeline);
}

void fillContextMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    actions
        .add(menu, "waitHere", "&Wait for the Performer Here",
             [&] { waitAtEdge(session, *timeline.clickedEdge()); })
        .glyph(Glyph::Wait)
        .enabledIf([&] { return timeline.clickedEdge().has_value(); });
    const std::vector<std::vector<const char*>> groups{
        {"hold", "cueList", "eitherOr"},
        {"cut", "copy", "paste", "duplicate", "delete"},
        {"group", "ungroup", "fold", "relate", "alignMenu", "colourMenu"}};
    for (const auto& group : groups) {
        for (const char* name : group)
            menu.addAction(actions[name]);
        menu.addSeparator();
    }
    QObject::connect(&timeline, &Timeline::menuRequested, &menu, [&](QPoint position) {
        actions.refresh();
        menu.popup(position);
    });
}

} // namespace fermata::ui
