#include "ui/timeline/tools/block_gesture.h"

#include "model/commands/arrange.h"
#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <algorithm>
#include <ranges>

namespace fermata::ui {

BlockGesture::BlockGesture(TimelineState& state, ObjectIndex index, const Pointer& press)
    : state_(state), held_(state, index, Grip::Body, press), ids_(state.session.selection().ids()),
      members_(outermost(state.written().page, ids_)) {}

void BlockGesture::moveTo(const Pointer& pointer) {
    if (!held_.canMove())
        return;
    if (!std::exchange(hasLimits_, true))
        findLimits();
    const Millis start = state_.written().page[held_.index()].start;
    const Millis asked = held_.dateFor(pointer) - start;
    const Millis distance = std::clamp(asked, early_.distance, late_.distance);
    std::vector<Culprit> obstacles;
    if (const Limit& limit = asked < distance ? early_ : late_; asked != distance && limit.drag)
        obstacles = limit.drag->to(limit.start + asked).obstacles;

    if (auto shifted = shiftObjects(state_.written(), ids_, distance))
        moved_ = std::move(*shifted);
    else
        obstacles = shifted.error().culprits;
    const Millis shownStart = held_.object().start;
    const Millis reached = moved_ ? moved_->score.page[held_.index()].start : start;
    state_.preview = {.held = held_.index(),
                      .reach = std::pair{shownStart + early_.distance, shownStart + late_.distance},
                      .obstacles = obstacles,
                      .caption = toQt(formatClock(reached)) + stoppedBy(obstacles),
                      .captionAt = pointer.position};
    if (moved_) {
        changeLanes(moved_->score, pointer.position);
        state_.preview.score = state_.onScreen(moved_->score);
    }
}

void BlockGesture::drop(const Pointer&) {
    if (moved_)
        state_.session.commit("Move", std::move(*moved_));
}

void BlockGesture::click() {
    state_.session.selection().select({held_.object().id});
}

void BlockGesture::findLimits() {
    // Each costs a pass over the page. Further members still stop the block, but are not named.
    constexpr std::size_t mostAsked = 24;
    const auto past = state_.session.transport().past();
    for (const ObjectIndex member : members_ | std::views::take(mostAsked)) {
        const auto drag = Drag::begin(state_.written(), member, Grip::Body, past);
        const Millis start = state_.written().page[member].start;
        if (drag && drag->earliest() - start > early_.distance)
            early_ = {drag->earliest() - start, *drag, start};
        if (drag && drag->latest() - start < late_.distance)
            late_ = {drag->latest() - start, *drag, start};
    }
}

void BlockGesture::changeLanes(Score& score, QPointF position) {
    const PageLayout& layout = state_.withoutPreview().layout;
    const ObjectIndex parent = held_.object().parent;
    int change = layout.laneAt(parent, position.y() + state_.view.top) - layout[held_.index()].lane;
    for (const ObjectIndex member : members_)
        change = std::max(change, -layout[member].lane);
    const auto isBeside = [&](ObjectIndex member) {
        return score.page[member].parent == parent && takesLane(score.page[member]);
    };
    if (!std::ranges::all_of(members_, isBeside) || !isBeside(held_.index()))
        return;
    state_.preview.layout = layout;
    for (const ObjectIndex member : members_) {
        const int lane = layout[member].lane + change;
        score.page[member].layout.lane =
            change == 0 ? state_.written().page[member].layout.lane : lane;
        state_.preview.layout->moveToHeight(member, layout.laneTop(parent, lane));
    }
}

} // namespace fermata::ui
