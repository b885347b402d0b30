#pragma once

#include "ui/timeline/tools/gesture.h"

namespace fermata::ui {

/// Makes an object, inside the box where the button was pressed. A click makes one of a
/// convenient length.
class DrawGesture : public Gesture {
public:
    DrawGesture(TimelineState& state, Kind kind, const Pointer& press);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    void click() override;

private:
    /// The start and the end.
    std::pair<Millis, Millis> spanTo(const Pointer& pointer) const;
    void add(Millis start, Millis end);

    TimelineState& state_;
    Kind kind_;
    ObjectIndex parent_;
    int lane_;
    Millis anchor_;
};

} // namespace fermata::ui
