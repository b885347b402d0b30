#pragma once

#include "ui/timeline/hit_test.h"
#include "ui/timeline/tools/gesture.h"

namespace fermata::ui {

/// The handle of the selected box's range that is at `position`.
std::optional<Bound> selectedRangeHandleAt(const Canvas& canvas, QPointF position);

/// Drags the shortest or the longest duration of the selected box. Its written duration stays
/// between the two.
class RangeGesture : public Gesture {
public:
    RangeGesture(Canvas& canvas, Bound bound);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    /// Takes the limit away.
    void lift();

private:
    Canvas& canvas_;
    Bound bound_;
    ObjectIndex index_;
    Object box_;
};

} // namespace fermata::ui
