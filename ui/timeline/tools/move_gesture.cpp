#include "ui/timeline/tools/move_gesture.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/geometry/hit_test.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {

MoveGesture::MoveGesture(TimelineState& state, ObjectIndex index, const Pointer& press)
    : state_(state), held_(state, index, Grip::Body, press) {}

void MoveGesture::moveTo(const Pointer& pointer) {
    if (!held_.canMove())
        return;
    const auto spot = held_.tieAt(pointer) ? std::nullopt : spotAt(pointer.position);
    if (spot && spot->parent != held_.object().parent)
        moveInto(spot->parent, pointer);
    else
        edits_ = held_.pullTo(pointer);
    if (spot && held_.object().kind != Kind::Point)
        moveToLane(*spot);
}

void MoveGesture::drop(const Pointer&) {
    state_.session.apply("Move " + toQt(held_.object().id), std::move(edits_));
}

std::optional<MoveGesture::Spot> MoveGesture::spotAt(QPointF position) const {
    const Geometry geometry = state_.withoutPreview();
    const Object& object = held_.object();
    const double y = position.y() + state_.view.top;
    const auto isLevelWith = [&](ObjectIndex index, double slack) {
        const Row& row = geometry.layout[index];
        return y >= row.top - slack && y <= row.top + row.height + slack;
    };
    if (isLevelWith(held_.index(), metrics::laneGap))
        return std::nullopt;

    ObjectIndex parent = containerAt(geometry, position, object.kind, held_.index());
    // Running off the side of its box pushes the box; only leaving by the top or bottom gets out.
    if (isLevelWith(object.parent, 0) &&
        !geometry.layout.nesting().inSubtree(parent, object.parent))
        parent = object.parent;
    if (object.kind == Kind::Point && parent == rootIndex)
        return std::nullopt;
    return Spot{parent, geometry.layout.laneAt(parent, y)};
}

void MoveGesture::moveInto(ObjectIndex parent, const Pointer& pointer) {
    const Score& score = state_.written();
    edits_ = {edit::Into{held_.object().id, score.page[parent].id, held_.dateFor(pointer)}};
    Preview& preview = state_.preview;
    preview = {.held = held_.index(), .target = parent, .captionAt = pointer.position};
    auto moved = applyEdits(score, edits_);
    if (!moved) {
        preview.obstacles = moved.error().culprits;
        preview.caption = toQt(moved.error().message);
        return;
    }
    const bool leaves = score.page.isInside(held_.index(), parent);
    preview.caption = toQt(leaves ? "Out of " + score.page[held_.object().parent].label()
                                  : "Into " + score.page[parent].label());
    if (std::ranges::equal(moved->page.objects, score.page.objects, {}, &Object::id, &Object::id))
        preview.score = state_.onScreen(std::move(*moved));
}

void MoveGesture::moveToLane(Spot spot) {
    const PageLayout& layout = state_.withoutPreview().layout;
    state_.preview.layout = layout;
    state_.preview.layout->moveToHeight(held_.index(), layout.laneTop(spot.parent, spot.lane));
    Object object = state_.written().page[held_.index()];
    object.layout.lane = spot.lane;
    edits_.emplace_back(edit::Set{std::move(object)});
}

} // namespace fermata::ui
