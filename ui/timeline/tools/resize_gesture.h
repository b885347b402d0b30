#pragma once

#include "ui/timeline/tools/held_object.h"

namespace fermata::ui {

/// Drags the start or the end of a box.
class ResizeGesture : public Gesture {
public:
    ResizeGesture(Canvas& canvas, ObjectIndex index, Grip grip, const Pointer& press);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;

private:
    Canvas& canvas_;
    HeldObject held_;
    std::vector<Edit> edits_;
};

} // namespace fermata::ui
