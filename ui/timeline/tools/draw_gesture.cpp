#include "ui/timeline/tools/draw_gesture.h"

#include "model/text/time_text.h"
#include "ui/commands/objects.h"
#include "ui/session/session.h"
#include "ui/text.h"
#include "ui/timeline/hit_test.h"

#include <algorithm>

namespace fermata::ui {

DrawGesture::DrawGesture(Canvas& canvas, Kind kind, const Pointer& press)
    : canvas_(canvas), kind_(kind), parent_(containerAt(canvas.settled(), press.position, kind)),
      lane_(canvas.settled().layout.laneAt(parent_, press.position.y() + canvas.view.top)),
      anchor_(canvas.snap(canvas.view.dateAt(press.position.x()), press.modifiers)) {}

void DrawGesture::moveTo(const Pointer& pointer) {
    const auto [start, end] = spanTo(pointer);
    const Viewport& view = canvas_.view;
    const double top = canvas_.settled().layout.laneTop(parent_, lane_) - view.top;
    const double height = kind_ == Kind::Texture ? metrics::texture : metrics::slim;
    canvas_.preview = {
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
    Millis end = anchor_ + std::chrono::round<Millis>(canvas_.grid().step(90));
    if (const Object& parent = canvas_.settled().page()[parent_];
        parent_ != rootIndex && parent.end() > anchor_)
        end = std::min(end, parent.end());
    add(anchor_, end);
}

std::pair<Millis, Millis> DrawGesture::spanTo(const Pointer& pointer) const {
    const Millis date = canvas_.snap(canvas_.view.dateAt(pointer.position.x()), pointer.modifiers);
    if (isInstant(kind_))
        return {date, date};
    return {std::min(anchor_, date), std::max(anchor_, date)};
}

void DrawGesture::add(Millis start, Millis end) {
    if (kind_ == Kind::Point && parent_ == rootIndex) {
        canvas_.session.refuse({"A control point goes on a texture or an interval."});
        return;
    }
    const Page& page = canvas_.written().page;
    Object object = newObject(page, kind_, std::max(start - canvas_.lag(), Millis{}), end - start);
    if (kind_ != Kind::Point)
        object.layout.lane = lane_;
    canvas_.session.apply("Add " + toQt(kindName(kind_)), additionOf(page, object, parent_),
                          {object.id});
}

} // namespace fermata::ui
