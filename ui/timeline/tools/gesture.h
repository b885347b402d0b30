#pragma once

#include "ui/timeline/state/timeline_state.h"

namespace fermata::ui {

/// What a press on the page does.
enum class Tool { Select, Texture, Interval, Event, Point, Constraint, Relate, Wait };

struct Pointer {
    QPointF position;
    Qt::KeyboardModifiers modifiers;
};

/// One press of the mouse, up to its release. Until then it changes only `TimelineState::preview`,
/// so destroying it cancels it.
class Gesture {
public:
    virtual ~Gesture() = default;

    /// The pointer has moved, far enough for this to be a drag and not a click.
    virtual void moveTo(const Pointer& pointer) = 0;
    /// The button is released after `moveTo`.
    virtual void drop(const Pointer& pointer) = 0;
    /// The button is released where it was pressed.
    virtual void click() {}
};

/// Does what a press does at once, such as selecting or firing a cue, and returns the gesture that
/// goes on from there, if any.
std::unique_ptr<Gesture> beginGesture(Tool tool, TimelineState& state, const Pointer& pointer);

} // namespace fermata::ui
