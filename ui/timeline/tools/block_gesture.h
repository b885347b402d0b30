#pragma once

#include "model/commands/outcome.h"
#include "ui/timeline/tools/held_object.h"

namespace fermata::ui {

/// Drags several selected objects as one block, along time and across lanes. A click selects just
/// the one under the pointer.
class BlockGesture : public Gesture {
public:
    BlockGesture(TimelineState& state, ObjectIndex index, const Pointer& press);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    void click() override;

private:
    /// The member that limits the block on one side, and how far it lets it go.
    struct Limit {
        Millis distance;
        std::optional<Drag> drag;
        Millis start;
    };

    void findLimits();
    void changeLanes(Score& score, QPointF position);

    TimelineState& state_;
    HeldObject held_;
    std::vector<std::string> ids_;
    std::vector<ObjectIndex> members_;
    Limit early_{-latestDate};
    Limit late_{latestDate};
    bool hasLimits_ = false;
    std::optional<Commanded> moved_;
};

} // namespace fermata::ui
