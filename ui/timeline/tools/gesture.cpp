#include "ui/timeline/tools/gesture.h"

#include "engine/core/inputs/control.h"
#include "ui/commands/selection_commands.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/hit_test.h"
#include "ui/timeline/tools/band_gesture.h"
#include "ui/timeline/tools/block_gesture.h"
#include "ui/timeline/tools/draw_gesture.h"
#include "ui/timeline/tools/move_gesture.h"
#include "ui/timeline/tools/range_gesture.h"
#include "ui/timeline/tools/relate_gesture.h"
#include "ui/timeline/tools/resize_gesture.h"

#include <QFontMetricsF>
#include <QWidget>

namespace fermata::ui {
namespace {

bool extendsSelection(const Pointer& pointer) {
    return pointer.modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
}

std::unique_ptr<Gesture> pressObject(Canvas& canvas, const Pointer& pointer, ObjectIndex index,
                                     Grip grip) {
    Session& session = canvas.session;
    const std::string id = canvas.settled().page()[index].id;
    if (extendsSelection(pointer)) {
        session.selection().toggle(id);
        return nullptr;
    }
    if (session.transport().progress().ofObject(id).armed) {
        session.transport().submit(control::fire(id));
        return nullptr;
    }
    if (grip == Grip::Body && session.selection().contains(id) &&
        session.selection().ids().size() > 1)
        return std::make_unique<BlockGesture>(canvas, index, pointer);
    session.selection().select({id});
    if (grip == Grip::Body)
        return std::make_unique<MoveGesture>(canvas, index, pointer);
    return std::make_unique<ResizeGesture>(canvas, index, grip, pointer);
}

std::unique_ptr<Gesture> pressToSelect(Canvas& canvas, const Pointer& pointer) {
    Selection& selection = canvas.session.selection();
    const Geometry geometry = canvas.settled();
    if (const auto bound = selectedRangeHandleAt(canvas, pointer.position))
        return std::make_unique<RangeGesture>(canvas, *bound);
    const Hit hit = hitTest(geometry, QFontMetricsF{canvas.widget.font()}, pointer.position);
    if (hit.object)
        return pressObject(canvas, pointer, *hit.object, hit.grip);
    if (hit.reaction)
        selection.selectReaction(hit.reaction->id);
    else if (hit.relation && extendsSelection(pointer))
        selection.toggle(NamedRelation::of(geometry.page(), *hit.relation));
    else if (hit.relation)
        selection.select({}, {NamedRelation::of(geometry.page(), *hit.relation)});
    else
        return std::make_unique<BandGesture>(canvas, pointer, extendsSelection(pointer));
    return nullptr;
}

/// Makes a cue at the edge where the button is released.
class WaitGesture : public Gesture {
public:
    WaitGesture(Canvas& canvas, const Pointer& press)
        : canvas_(canvas), position_(press.position) {}

    void moveTo(const Pointer& pointer) override { position_ = pointer.position; }
    void drop(const Pointer&) override { click(); }
    void click() override {
        if (const auto edge = nearerEdgeAt(canvas_.settled(), position_))
            waitAtEdge(canvas_.session, *edge);
        else
            canvas_.session.say(
                {"Click the start or the end of a box, where the piece should wait."});
    }

private:
    Canvas& canvas_;
    QPointF position_;
};

} // namespace

std::unique_ptr<Gesture> beginGesture(Tool tool, Canvas& canvas, const Pointer& pointer) {
    const auto draw = [&](Kind kind) {
        return std::make_unique<DrawGesture>(canvas, kind, pointer);
    };
    switch (tool) {
    case Tool::Select: return pressToSelect(canvas, pointer);
    case Tool::Texture: return draw(Kind::Texture);
    case Tool::Interval: return draw(Kind::Interval);
    case Tool::Event: return draw(Kind::Event);
    case Tool::Point: return draw(Kind::Point);
    case Tool::Constraint: return draw(Kind::Constraint);
    case Tool::Wait: return std::make_unique<WaitGesture>(canvas, pointer);
    case Tool::Relate: return std::make_unique<RelateGesture>(canvas, pointer);
    }
    return nullptr;
}

} // namespace fermata::ui
