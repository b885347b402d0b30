#pragma once

#include "model/edits/apply.h"

namespace fermata {

/// The part of an object that is held: all of it, or one edge.
enum class Grip { Body, Start, End };

/// Where a drag has got to.
struct DragStep {
    /// The page to preview, or to keep.
    Score score;
    /// The edit that makes `score` from the one that the drag began on.
    Edit edit;
    /// The date of the held edge, or of the start if the body is held.
    Millis reached{};
    /// What kept it from the asked date; empty if it got there.
    std::vector<Culprit> obstacles;
};

/// A gesture on one object. Each step starts from the original score, so dragging back restores
/// whatever was pushed.
class Drag {
public:
    /// During a performance, pass its `past`: holding something that has been played is refused.
    static tl::expected<Drag, Refusal> begin(const Score& score, ObjectIndex object, Grip grip,
                                             const std::optional<Past>& past = {});

    /// The dates that the hard constraints let the held edge reach.
    Millis earliest() const;
    Millis latest() const;

    /// Goes as near to `date` as the hard constraints allow, stopping short of breaking a rule.
    DragStep to(Millis date) const;

private:
    struct State;
    explicit Drag(std::shared_ptr<const State> state) : state_(std::move(state)) {}

    std::shared_ptr<const State> state_;
};

} // namespace fermata
