#pragma once

#include "engine/check/search/snapshot_codec.h"

namespace fermata {

/// While one instant is played at one set of ages, gathers the bounds within which any other ages
/// would make it go the same way.
class Cell {
public:
    /// The works have been loaded with `before` at `ages`.
    Cell(InstantStepper& performance, Relevance& relevance, const Snapshot& before,
         const Ages& ages)
        : performance_(performance), relevance_(relevance), before_(before), ages_(ages) {}

    /// The clock of a mark of the works as they are now: 0 if it is the present, and nothing if it
    /// has been forgotten.
    std::optional<Clock> clockOf(Mark mark) const;
    std::optional<Clock> clockOfPoint(Point played) const;
    Ticks ageOf(Clock clock) const { return ages_[clock]; }

    /// Tells whether `bound` holds, and keeps the cell on that side of it.
    bool decide(Bound bound);

    /// Needs to know that a forgotten point is at least this old. The cell is spoilt if that takes
    /// a new pin.
    void needAge(Point forgotten, Ticks age);
    void needAgeOfLastFired(Ticks age);
    void spoil() { isSpoilt_ = true; }
    bool isSpoilt() const { return isSpoilt_; }

    /// Follows a change of score.
    void follow(std::span<const ObjectIndex> origins);

    const std::vector<Bound>& bounds() const { return bounds_; }

private:
    ObjectIndex formerIndex(ObjectIndex index) const {
        return origins_.empty() ? index : origins_[index];
    }

    InstantStepper& performance_;
    Relevance& relevance_;
    const Snapshot& before_;
    const Ages& ages_;
    /// For each object, its index in `before_`; empty if the piece has not changed.
    std::vector<ObjectIndex> origins_;
    std::vector<Bound> bounds_;
    bool isSpoilt_ = false;
};

} // namespace fermata
