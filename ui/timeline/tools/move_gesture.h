#pragma once

#include "ui/timeline/tools/held_object.h"

namespace fermata::ui {

/// Drags an object along time, to another lane, or into or out of a box.
class MoveGesture : public Gesture {
public:
    MoveGesture(TimelineState& state, ObjectIndex index, const Pointer& press);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;

private:
    struct Spot {
        ObjectIndex parent = rootIndex;
        int lane = 0;
    };

    /// Where the pointer would put the object; nothing while it keeps to the object's own lane.
    std::optional<Spot> spotAt(QPointF position) const;
    void moveInto(ObjectIndex parent, const Pointer& pointer);
    void moveToLane(Spot spot);

    TimelineState& state_;
    HeldObject held_;
    std::vector<Edit> edits_;
};

} // namespace fermata::ui
