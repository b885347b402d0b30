#include "ui/timeline/tools/resize_gesture.h"

#include "ui/session/session.h"
#include "ui/text.h"

namespace fermata::ui {

ResizeGesture::ResizeGesture(Canvas& canvas, ObjectIndex index, Grip grip, const Pointer& press)
    : canvas_(canvas), held_(canvas, index, grip, press) {}

void ResizeGesture::moveTo(const Pointer& pointer) {
    if (held_.canMove())
        edits_ = held_.pullTo(pointer);
}

void ResizeGesture::drop(const Pointer&) {
    canvas_.session.apply("Resize " + toQt(held_.object().id), std::move(edits_));
}

} // namespace fermata::ui
