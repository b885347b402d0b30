#include "ui/timeline/tools/draw_gesture.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/commands/objects.h"
#include "ui/geometry/hit_test.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {

DrawGesture::DrawGesture(TimelineState& state, Kind kind, const Pointer& press)
    : state_(state), kind_(kind),
      parent_(containerAt(state.withoutPreview(), press.position, kind)),
      lane_(state.withoutPreview().layout.laneAt(parent_, press.position.y() + state.view.top)),
      anchor_(state.snap(state.view.dateAt(press.position.x()), press.modifiers)) {}

void DrawGesture::moveTo(const Pointer& pointer) {
    const auto [start, end] = spanTo(pointer);
    const Viewport& view = state_.view;
    const double top = state_.withoutPreview().layout.laneTop(parent_, lane_) - view.top;
    const double height = kind_ == Kind::Texture ? metrics::texture : metrics::slim;
    state_.preview = {
        .target = parent_,
        .outline = QRectF{view.x(start), top, view.x(end) - view.x(start), height},
        .caption = toQt(formatClock(start) + (start == end ? "" : " to " + formatClock(end))),
        .captionAt = pointer.position};
}

void DrawGesture::drop(const Pointer& pointer) {
    const auto [start, end] = spanTo(pointer);
    if (start == end && !isInstant(kind_))
        click();
    else
        add(start, end);
}

void DrawGesture::click() {
    Millis end = anchor_ + std::chrono::round<Millis>(state_.grid().step(90));
    if (const Object& parent = state_.withoutPreview().page()[parent_];
        parent_ != rootIndex && parent.end() > anchor_)
        end = std::min(end, parent.end());
    add(anchor_, end);
}

std::pair<Millis, Millis> DrawGesture::spanTo(const Pointer& pointer) const {
    const Millis date = state_.snap(state_.view.dateAt(pointer.position.x()), pointer.modifiers);
    if (isInstant(kind_))
        return {date, date};
    return {std::min(anchor_, date), std::max(anchor_, date)};
}

void DrawGesture::add(Millis start, Millis end) {
    if (kind_ == Kind::Point && parent_ == rootIndex) {
        state_.session.refuse({"A control point goes on a texture or an interval."});
        return;
    }
    const Page& page = state_.written().page;
    Object object = newObject(page, kind_, std::max(start - state_.lag(), Millis{}), end - start);
    if (kind_ != Kind::Point)
        object.layout.lane = lane_;
    state_.session.apply("Add " + toQt(kindName(kind_)), additionOf(page, object, parent_),
                         {object.id});
}

} // namespace fermata::ui
