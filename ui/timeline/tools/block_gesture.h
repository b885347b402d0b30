#pragma once

#include "model/commands/outcome.h"
#include "ui/timeline/tools/held_object.h"

namespace fermata::ui {

/// Drags several selected objects as one block, along time and across lanes. A click selects just
/// the one under the pointer.
class BlockGesture : public Gesture {
public:
    BlockGesture(Canvas& canvas, ObjectIndex index, const Pointer& press);

    void moveTo(const Pointer& pointer) override;
    void drop(const Pointer& pointer) override;
    void click() override;

private:
    /// The member that limits the block on one side, and how far it lets it go.
    struct Stop {
        Millis distance;
        std::optional<Drag> drag;
        Millis start;
    };

    void findStops();
    void changeLanes(Score& score, QPointF position);

    Canvas& canvas_;
    HeldObject held_;
    std::vector<std::string> ids_;
    std::vector<ObjectIndex> members_;
    Stop early_{-latestDate};
    Stop late_{latestDate};
    bool hasStops_ = false;
    std::optional<Commanded> moved_;
};

} // namespace fermata::ui
