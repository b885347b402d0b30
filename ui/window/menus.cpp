#include "ui/window/menus.h"

#include "engine/control.h"
#include "ui/commands/selection_commands.h"
#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/relation_menu.h"
#include "ui/timeline/timeline.h"
#include "ui/window/action_list.h"
#include "ui/window/files.h"

#include <QApplication>
#include <QMenu>
#include <QSettings>

namespace fermata::ui {
namespace {

QList<QKeySequence> keys(const char* text) {
    return QKeySequence::listFromString(text);
}

/// Makes the menu say what Undo and Redo would do.
void nameSteps(QAction* undo, QAction* redo, const Document& document) {
    QObject::connect(&document, &Document::changed, undo, [undo, redo, &document] {
        undo->setText(("&Undo " + document.undoLabel()).trimmed());
        redo->setText(("&Redo " + document.redoLabel()).trimmed());
    });
}

} // namespace

void fillFileMenu(QMenu& menu, ActionList& actions, Files& files) {
    actions.add(menu, {"new", "&New", keys("Ctrl+N"), Glyph::New, {}, [&] { files.startNew(); }});
    actions.add(menu, {"open", "&Open…", keys("Ctrl+O"), Glyph::Open, {}, [&] { files.open(); }});
    menu.addSeparator();
    actions.add(menu, {"save", "&Save", keys("Ctrl+S"), Glyph::Save, {}, [&] { files.save(); }});
    actions.add(menu,
                {"saveAs", "Save &As…", keys("Ctrl+Shift+S"), {}, {}, [&] { files.saveAs(); }});
    menu.addSeparator();
    actions.add(menu, {"quit", "&Quit", keys("Ctrl+Q"), {}, {}, QApplication::closeAllWindows});
}

void fillEditMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    const Document& document = session.document();
    QAction* undo = actions.add(menu, {"undo",
                                       "&Undo",
                                       keys("Ctrl+Z"),
                                       Glyph::Undo,
                                       {},
                                       [&] { session.undo(); },
                                       [&] { return document.canUndo(); }});
    QAction* redo = actions.add(menu, {"redo",
                                       "&Redo",
                                       keys("Ctrl+Shift+Z; Ctrl+Y"),
                                       Glyph::Redo,
                                       {},
                                       [&] { session.redo(); },
                                       [&] { return document.canRedo(); }});
    nameSteps(undo, redo, document);
    menu.addSeparator();
    actions.add(menu, timeline,
                {"delete",
                 "&Delete",
                 keys("Del; Backspace"),
                 {},
                 "Deletes what is selected, with its contents",
                 [&] { deleteSelection(session); },
                 [&] { return !session.selection().isEmpty(); }});
    actions.add(menu, timeline,
                {"selectAll", "Select &All", keys("Ctrl+A"), {}, {}, [&] { selectAll(session); }});
}

void fillToolsMenu(QMenu& menu, ActionList& actions, Timeline& timeline) {
    const auto add = [&](Tool tool, const char* name, const char* text, const char* key,
                         Glyph glyph, const char* help) {
        const auto choose = [&timeline, tool] {
            timeline.setTool(tool);
            timeline.setFocus();
        };
        actions.add(menu, {name, text, keys(key), glyph, help, choose, {}, [&timeline, tool] {
                               return timeline.tool() == tool;
                           }});
    };
    add(Tool::Select, "selectTool", "&Select", "V", Glyph::Select,
        "Drag a box to move it, or an edge to resize it");
    add(Tool::Texture, "textureTool", "&Texture", "T", Glyph::Texture,
        "Drag out a box that sounds");
    add(Tool::Interval, "intervalTool", "&Interval", "I", Glyph::Interval,
        "Drag out a silent span that measures time");
    add(Tool::Event, "eventTool", "&Event", "E", Glyph::Event,
        "Click to place a cue that waits for the performer");
    add(Tool::Point, "pointTool", "Control &Point", "P", Glyph::Point,
        "Click a texture or an interval to mark an instant in it");
    add(Tool::Constraint, "constraintTool", "&Constraint", "C", Glyph::Constraint,
        "Drag out a span during which a rule holds");
    add(Tool::Relate, "relateTool", "&Relate", "R", Glyph::Relate,
        "Drag from one object to another, then choose their relation");
}

void fillArrangeMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    const auto some = [&] { return !session.selection().ids().empty(); };
    const auto two = [&] { return session.selection().ids().size() == 2; };
    const auto relate = [&] {
        const std::vector<std::string>& ids = session.selection().ids();
        const QPointF middle = timeline.shapes().rectOf(*session.shown().indexOf(ids[1])).center();
        offerRelations(session, ids[0], ids[1], *timeline.viewport(), middle.toPoint());
    };
    actions.add(menu, {"group",
                       "&Group",
                       keys("Ctrl+G"),
                       {},
                       "Puts the selected objects into a new texture",
                       [&] { groupSelection(session); },
                       some});
    actions.add(menu, {"ungroup",
                       "&Ungroup",
                       keys("Ctrl+Shift+G"),
                       {},
                       "Drops a box and keeps its contents",
                       [&] { ungroupSelection(session); },
                       some});
    actions.add(menu, {"moveOut",
                       "Move &Out",
                       {},
                       {},
                       "Takes an object out of its box, at the same date",
                       [&] { moveSelectionOut(session); },
                       some});
    actions.add(menu, {"fold",
                       "&Fold or Unfold",
                       keys("F"),
                       {},
                       "Hides or shows the contents of a box",
                       [&] { foldSelection(session); },
                       some});
    menu.addSeparator();
    actions.add(menu, {"relate", "&Relate…", keys("Ctrl+R"), Glyph::Relate,
                       "Relates the first selected object to the second", relate, two});
    actions.add(menu, {"eitherOr", "&Either/or", keys("Ctrl+E"), Glyph::EitherOr,
                       "Lets a signal choose between two selected passages",
                       [&] { chooseBetweenSelection(session); }, two});
}

void fillPlayMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    Transport& transport = session.transport();
    const auto playing = [&] { return transport.isPlaying(); };
    const auto playOrStop = [&] { transport.isPlaying() ? transport.stop() : session.play({}); };
    const auto go = [&] { transport.submit(control::go()); };
    actions
        .add(menu, {"play", "&Play or Stop", keys("Space"), Glyph::Play, "Plays from the beginning",
                    playOrStop})
        ->setAutoRepeat(false);
    actions
        .add(menu,
             {"playFromCursor", "Play from &Cursor", keys("Shift+Space"), Glyph::PlayFromCursor,
              "Earlier cues count as passed, and the latest values are sent",
              [&] { session.play(session.cursor()); }})
        ->setAutoRepeat(false);
    actions
        .add(menu, {"pause",
                    "P&ause",
                    keys("K"),
                    Glyph::Pause,
                    {},
                    [&] { transport.togglePause(); },
                    playing,
                    [&] { return transport.isPaused(); }})
        ->setAutoRepeat(false);
    actions.add(menu, {"go", "&GO", keys("G"), {}, "Fires the next cue", go, playing})
        ->setAutoRepeat(false);
    menu.addSeparator();
    const auto changeSpeed = [&transport](double factor) {
        return [&transport, factor] { transport.setSpeed(transport.options().speed * factor); };
    };
    actions.add(menu, {"slower", "&Slower", keys("["), {}, {}, changeSpeed(0.8)});
    actions.add(menu, {"faster", "&Faster", keys("]"), {}, {}, changeSpeed(1.25)});
    actions.add(menu, {"writtenSpeed", "&Written Speed", keys("\\"), {}, {}, [&] {
                           transport.setSpeed(1);
                       }});
    actions.add(menu, timeline, {"cursorHome", "Cursor to &Beginning", keys("Home"), {}, {}, [&] {
                                     session.setCursor({});
                                 }});
}

void fillViewMenu(QMenu& menu, ActionList& actions, Timeline& timeline, QSettings& settings) {
    const auto isLight = [] { return &Theme::current() == &Theme::light(); };
    const auto switchTheme = [&settings, isLight] {
        (isLight() ? Theme::dark() : Theme::light()).wear();
        settings.setValue("lightTheme", isLight());
    };
    actions.add(menu, {"zoomIn", "Zoom &In", keys("Ctrl++; Ctrl+="), Glyph::ZoomIn,
                       "Ctrl and the wheel zoom at the pointer", [&] { timeline.zoom(1.5); }});
    actions.add(menu, {"zoomOut", "Zoom &Out", keys("Ctrl+-"), Glyph::ZoomOut, {}, [&] {
                           timeline.zoom(1 / 1.5);
                       }});
    actions.add(menu, {"zoomToFit", "Zoom to &Fit", keys("Ctrl+0"), Glyph::ZoomFit, {}, [&] {
                           timeline.zoomToFit();
                       }});
    menu.addSeparator();
    actions.add(menu, {"lightTheme", "&Light Theme", {}, {}, {}, switchTheme, {}, isLight});
    menu.addSeparator();
}

} // namespace fermata::ui
