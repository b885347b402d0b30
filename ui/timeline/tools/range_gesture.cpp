#include "ui/timeline/tools/range_gesture.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {

std::optional<Bound> selectedRangeHandleAt(const TimelineState& state, QPointF position) {
    const Object* box = state.session.selectedObject();
    return box ? rangeHandleAt(state.withoutPreview(), *state.session.shown().indexOf(box->id),
                               position)
               : std::nullopt;
}

RangeGesture::RangeGesture(TimelineState& state, Bound bound)
    : state_(state), bound_(bound),
      index_(*state.session.shown().indexOf(state.session.selectedObject()->id)),
      box_(state.written().page[index_]) {}

void RangeGesture::moveTo(const Pointer& pointer) {
    const Millis length = state_.snap(state_.view.dateAt(pointer.position.x()), pointer.modifiers) -
                          state_.withoutPreview().page()[index_].start;
    if (bound_ == Bound::Shortest)
        box_.range->min = std::clamp(length, shortestDuration(box_.kind), box_.duration);
    else
        box_.range->max = std::max(length, box_.duration);
    Score score = state_.written();
    score.page[index_].range = box_.range;
    const std::string caption = bound_ == Bound::Shortest
                                    ? "At least " + formatClock(box_.range->min)
                                    : "At most " + formatClock(*box_.range->max);
    state_.preview = {.score = state_.onScreen(std::move(score)),
                      .caption = toQt(caption + "\nDouble-click the handle for no limit"),
                      .captionAt = pointer.position};
}

void RangeGesture::drop(const Pointer&) {
    state_.session.apply("Change range of " + toQt(box_.id), {edit::Set{box_}});
}

void RangeGesture::removeLimit() {
    if (bound_ == Bound::Shortest)
        box_.range->min = shortestDuration(box_.kind);
    else
        box_.range->max.reset();
    drop({});
}

} // namespace fermata::ui
