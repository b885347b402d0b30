#include "ui/timeline/tools/gesture.h"

#include "engine/core/inputs/control.h"
#include "ui/commands/selection_commands.h"
#include "ui/geometry/hit_test.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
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

std::unique_ptr<Gesture> pressObject(TimelineState& state, const Pointer& pointer,
                                     ObjectIndex index, Grip grip) {
    Session& session = state.session;
    const std::string id = state.withoutPreview().page()[index].id;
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
        return std::make_unique<BlockGesture>(state, index, pointer);
    session.selection().select({id});
    if (grip == Grip::Body)
        return std::make_unique<MoveGesture>(state, index, pointer);
    return std::make_unique<ResizeGesture>(state, index, grip, pointer);
}

std::unique_ptr<Gesture> pressToSelect(TimelineState& state, const Pointer& pointer) {
    Selection& selection = state.session.selection();
    const Geometry geometry = state.withoutPreview();
    if (const auto bound = selectedRangeHandleAt(state, pointer.position))
        return std::make_unique<RangeGesture>(state, *bound);
    const Hit hit = hitTest(geometry, QFontMetricsF{state.widget.font()}, pointer.position);
    if (hit.object)
        return pressObject(state, pointer, *hit.object, hit.grip);
    if (hit.reaction)
        selection.selectReaction(hit.reaction->id);
    else if (hit.relation && extendsSelection(pointer))
        selection.toggle(NamedRelation::of(geometry.page(), *hit.relation));
    else if (hit.relation)
        selection.select({}, {NamedRelation::of(geometry.page(), *hit.relation)});
    else
        return std::make_unique<BandGesture>(state, pointer, extendsSelection(pointer));
    return nullptr;
}

/// Makes a cue at the edge where the button is released.
class WaitGesture : public Gesture {
public:
    WaitGesture(TimelineState& state, const Pointer& press)
        : state_(state), position_(press.position) {}

    void moveTo(const Pointer& pointer) override { position_ = pointer.position; }
    void drop(const Pointer&) override { click(); }
    void click() override {
        if (const auto edge = nearerEdgeAt(state_.withoutPreview(), position_))
            waitAtEdge(state_.session, *edge);
        else
            state_.session.say(
                {"Click the start or the end of a box, where the piece should wait."});
    }

private:
    TimelineState& state_;
    QPointF position_;
};

} // namespace

std::unique_ptr<Gesture> beginGesture(Tool tool, TimelineState& state, const Pointer& pointer) {
    const auto draw = [&](Kind kind) {
        return std::make_unique<DrawGesture>(state, kind, pointer);
    };
    switch (tool) {
    case Tool::Select: return pressToSelect(state, pointer);
    case Tool::Texture: return draw(Kind::Texture);
    case Tool::Interval: return draw(Kind::Interval);
    case Tool::Event: return draw(Kind::Event);
    case Tool::Point: return draw(Kind::Point);
    case Tool::Constraint: return draw(Kind::Constraint);
    case Tool::Wait: return std::make_unique<WaitGesture>(state, pointer);
    case Tool::Relate: return std::make_unique<RelateGesture>(state, pointer);
    }
    return nullptr;
}

} // namespace fermata::ui
