#include "ui/timeline/timeline.h"
#include "ui/window/menus/action_list.h"
#include "ui/window/menus/menus.h"

#include <QMenu>

namespace fermata::ui {

void fillToolsMenu(QMenu& menu, ActionList& actions, Timeline& timeline) {
    const auto add = [&](Tool tool, const char* name, const char* text) -> Command& {
        const auto choose = [&timeline, tool] {
            timeline.setTool(tool);
            timeline.setFocus();
        };
        return actions.add(menu, name, text, choose).checkedIf([&timeline, tool] {
            return timeline.tool() == tool;
        });
    };
    add(Tool::Select, "selectTool", "&Select")
        .keys("V")
        .glyph(Glyph::Select)
        .help("Drag a box to move it, or an edge to resize it or tie it to another");
    add(Tool::Texture, "textureTool", "&Texture")
        .keys("T")
        .glyph(Glyph::Texture)
        .help("Drag out a box that sounds");
    add(Tool::Interval, "intervalTool", "&Interval")
        .keys("I")
        .glyph(Glyph::Interval)
        .help("Drag out a silent span that measures time");
    add(Tool::Event, "eventTool", "&Event")
        .keys("E")
        .glyph(Glyph::Event)
        .help("Click to place a cue on its own");
    add(Tool::Point, "pointTool", "Control &Point")
        .keys("P")
        .glyph(Glyph::Point)
        .help("Click a texture or an interval to mark an instant in it");
    add(Tool::Constraint, "constraintTool", "&Constraint")
        .keys("C")
        .glyph(Glyph::Constraint)
        .help("Drag out a span during which a rule holds");
    add(Tool::Relate, "relateTool", "&Relate")
        .keys("R")
        .glyph(Glyph::Relate)
        .help("Drag from one object to another, then choose their relation");
    add(Tool::Wait, "waitTool", "&Wait for the Performer")
        .keys("W")
        .glyph(Glyph::Wait)
        .help("Click the edge of a box to make the piece wait there");
}

} // namespace fermata::ui
