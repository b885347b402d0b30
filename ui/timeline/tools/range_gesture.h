#pragma once

#include "ui/geometry/hit_test.h"
#include "ui/timeline/tools/gesture.h"

namespace fermata::ui {

/// The handle of the selected box's range that is at `position`.
std::optional<Bound> selectedRangeHandleAt(const TimelineState& state, QPointF position);

/// Drags the shortest or the longest duration of the selected box. Its written duration stays
/// between the two.
class RangeGesture : public Gesture {
public:
    RangeGesture(TimelineState& state, Bound bound);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    /// Resets this end of the range to no limit.
    void removeLimit();

private:
    TimelineState& state_;
    Bound bound_;
    ObjectIndex index_;
    Object box_;
};

} // namespace fermata::ui
