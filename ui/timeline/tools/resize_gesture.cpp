#include "ui/timeline/tools/resize_gesture.h"

#include "ui/base/text.h"
#include "ui/session/session.h"

namespace fermata::ui {

ResizeGesture::ResizeGesture(TimelineState& state, ObjectIndex index, Grip grip,
                             const Pointer& press)
    : state_(state), held_(state, index, grip, press) {}

void ResizeGesture::moveTo(const Pointer& pointer) {
    if (held_.canMove())
        edits_ = held_.pullTo(pointer);
}

void ResizeGesture::drop(const Pointer&) {
    state_.session.apply("Resize " + toQt(held_.object().id), std::move(edits_));
}

} // namespace fermata::ui
