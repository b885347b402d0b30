#pragma once

#include "ui/timeline/tools/gesture.h"

namespace fermata::ui {

/// Drags from one object to another, then offers the relations between the two. Ending on the bare
/// page relates the object to the score.
class RelateGesture : public Gesture {
public:
    RelateGesture(TimelineState& state, const Pointer& press);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    void click() override;

private:
    TimelineState& state_;
    ObjectIndex from_;
};

} // namespace fermata::ui
