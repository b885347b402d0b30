#include "ui/base/text.h"
#include "ui/commands/selection_commands.h"
#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/timeline/timeline.h"
#include "ui/timeline/tools/relation_menu.h"
#include "ui/window/menus/action_list.h"
#include "ui/window/menus/menus.h"

#include <QMenu>

namespace fermata::ui {
namespace {

void addNudges(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    const auto add = [&](const char* name, const char* text,
                         std::function<void()> run) -> Command& {
        return actions.add(menu, name, text, std::move(run)).within(timeline).enabledIf([&] {
            return !session.selection().ids().empty();
        });
    };
    const auto steps = [&](int count) {
        return [&, count] { nudgeSelection(session, count * timeline.grid().snapStep()); };
    };
    const auto lanes = [&](int count) {
        return [&, count] {
            moveSelectionToLanes(session, [&](const std::string& id) {
                return timeline.shapesWithoutPreview().layout[*session.shown().indexOf(id)].lane +
                       count;
            });
        };
    };
    add("nudgeEarlier", "&Earlier", steps(-1)).keys("Left").help("By one step of the grid");
    add("nudgeLater", "&Later", steps(1)).keys("Right").help("By one step of the grid");
    add("nudgeFarEarlier", "Ten Steps Earlier", steps(-10)).keys("Shift+Left");
    add("nudgeFarLater", "Ten Steps Later", steps(10)).keys("Shift+Right");
    add("nudgeFineEarlier", "1 ms Earlier", [&] {
        nudgeSelection(session, Millis{-1});
    }).keys("Alt+Left");
    add("nudgeFineLater", "1 ms Later", [&] {
        nudgeSelection(session, Millis{1});
    }).keys("Alt+Right");
    add("laneUp", "One Lane &Up", lanes(-1)).keys("Up");
    add("laneDown", "One Lane &Down", lanes(1)).keys("Down");
}

void addAlignments(QMenu& menu, ActionList& actions, Session& session) {
    const auto add = [&](const char* name, const char* text, Alignment alignment) -> Command& {
        return actions
            .add(menu, name, text, [&session, alignment] { alignSelection(session, alignment); })
            .enabledIf([&] { return session.selection().ids().size() > 1; });
    };
    add("alignStarts", "&Starts", Alignment::Starts).keys("Ctrl+Shift+Left");
    add("alignEnds", "&Ends", Alignment::Ends).keys("Ctrl+Shift+Right");
    add("alignInSequence", "&One after Another", Alignment::Sequence).keys("Ctrl+Shift+Down");
}

void addColours(QMenu& menu, ActionList& actions, Session& session) {
    for (const NamedColour& colour : namedColours)
        actions
            .add(menu, QString{"colour"} + colour.name, colour.name,
                 [&] { colourSelection(session, colour.code); })
            .enabledIf([&] { return !session.selection().ids().empty(); })
            .action()
            .setIcon(colour.code.empty() ? QIcon{} : swatch(QColor{toQt(colour.code)}));
}

} // namespace

void fillArrangeMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    const auto some = [&] { return !session.selection().ids().empty(); };
    const auto relate = [&] {
        const std::vector<std::string>& ids = session.selection().ids();
        const QPointF middle = timeline.shapes().rectOf(*session.shown().indexOf(ids[1])).center();
        offerRelations(session, ids[0], ids[1], *timeline.viewport(), middle.toPoint());
    };
    actions.add(menu, "group", "&Group", [&] { groupSelection(session); })
        .keys("Ctrl+G")
        .help("Puts the selected objects into a new texture")
        .enabledIf(some);
    actions.add(menu, "ungroup", "&Ungroup", [&] { ungroupSelection(session); })
        .keys("Ctrl+Shift+G")
        .help("Drops a box and keeps its contents")
        .enabledIf(some);
    actions.add(menu, "moveOut", "Move &Out", [&] { moveSelectionOut(session); })
        .help("Takes an object out of its box, at the same date")
        .enabledIf(some);
    actions.add(menu, "fold", "&Fold or Unfold", [&] { foldSelection(session); })
        .keys("F")
        .help("Hides or shows the contents of a box")
        .enabledIf(some);
    actions.add(menu, "relate", "&Relate…", relate)
        .keys("Ctrl+R")
        .glyph(Glyph::Relate)
        .help("Relates the first selected object to the second")
        .enabledIf([&] { return session.selection().ids().size() == 2; });
    menu.addSeparator();
    addNudges(actions.addSubmenu(menu, "nudgeMenu", "&Nudge"), actions, session, timeline);
    addAlignments(actions.addSubmenu(menu, "alignMenu", "&Align"), actions, session);
    addColours(actions.addSubmenu(menu, "colourMenu", "&Colour"), actions, session);
}

void fillCuesMenu(QMenu& menu, ActionList& actions, Session& session) {
    const auto one = [&] { return session.selectedObject() != nullptr; };
    const auto waitAt = [&session](Point (*edge)(ObjectIndex)) {
        return [&session, edge] {
            waitAtEdge(session, edge(*session.shown().indexOf(session.selectedObject()->id)));
        };
    };
    actions.add(menu, "waitAtStart", "Wait for the Performer at the &Start", waitAt(startOf))
        .keys("Shift+S")
        .help("The selected box starts on a cue")
        .enabledIf(one);
    actions.add(menu, "waitAtEnd", "Wait for the Performer at the &End", waitAt(endOf))
        .keys("Shift+E")
        .help("The selected box ends on a cue")
        .enabledIf(one);
    actions.add(menu, "hold", "&Hold Everything Here", [&] { holdAtCursor(session); })
        .keys("H")
        .glyph(Glyph::Fermata)
        .help("All that comes after the cursor waits for a cue");
    actions.add(menu, "cueList", "Cue &List", [&] { chainSelection(session); })
        .keys("L")
        .glyph(Glyph::CueList)
        .help("Chains the selected boxes on one pedal")
        .enabledIf([&] { return !session.selection().ids().empty(); });
    actions.add(menu, "eitherOr", "Either/&or", [&] { chooseBetweenSelection(session); })
        .keys("Ctrl+E")
        .glyph(Glyph::EitherOr)
        .help("Lets a signal choose between two selected passages")
        .enabledIf([&] { return session.selection().ids().size() == 2; });
}

} // namespace fermata::ui
