#pragma once

#include "ui/timeline/tools/held_object.h"

namespace fermata::ui {

/// Drags the start or the end of a box.
class ResizeGesture : public Gesture {
public:
    ResizeGesture(TimelineState& state, ObjectIndex index, Grip grip, const Pointer& press);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;

private:
    TimelineState& state_;
    HeldObject held_;
    std::vector<Edit> edits_;
};

} // namespace fermata::ui
