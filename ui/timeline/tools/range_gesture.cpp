#include "ui/timeline/tools/range_gesture.h"

#include "model/text/time_text.h"
#include "ui/session/session.h"
#include "ui/text.h"

#include <algorithm>

namespace fermata::ui {

std::optional<Bound> selectedRangeHandleAt(const Canvas& canvas, QPointF position) {
    const Object* box = canvas.session.selectedObject();
    return box ? rangeHandleAt(canvas.settled(), *canvas.session.shown().indexOf(box->id), position)
               : std::nullopt;
}

RangeGesture::RangeGesture(Canvas& canvas, Bound bound)
    : canvas_(canvas), bound_(bound),
      index_(*canvas.session.shown().indexOf(canvas.session.selectedObject()->id)),
      box_(canvas.written().page[index_]) {}

void RangeGesture::moveTo(const Pointer& pointer) {
    const Millis length =
        canvas_.snap(canvas_.view.dateAt(pointer.position.x()), pointer.modifiers) -
        canvas_.settled().page()[index_].start;
    if (bound_ == Bound::Shortest)
        box_.range->min = std::clamp(length, shortestDuration(box_.kind), box_.duration);
    else
        box_.range->max = std::max(length, box_.duration);
    Score score = canvas_.written();
    score.page[index_].range = box_.range;
    const std::string caption = bound_ == Bound::Shortest
                                    ? "At least " + formatClock(box_.range->min)
                                    : "At most " + formatClock(*box_.range->max);
    canvas_.preview = {.score = canvas_.onScreen(std::move(score)),
                       .caption = toQt(caption + "\nDouble-click the handle for no limit"),
                       .captionAt = pointer.position};
}

void RangeGesture::drop(const Pointer&) {
    canvas_.session.apply("Change range of " + toQt(box_.id), {edit::Set{box_}});
}

void RangeGesture::lift() {
    if (bound_ == Bound::Shortest)
        box_.range->min = shortestDuration(box_.kind);
    else
        box_.range->max.reset();
    drop({});
}

} // namespace fermata::ui
