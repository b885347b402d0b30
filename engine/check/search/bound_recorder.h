#pragma once

#include "engine/check/search/snapshot_codec.h"

namespace fermata {

/// While one instant is played at one set of ages, gathers the bounds within which any other ages
/// would make it go the same way.
class BoundRecorder {
public:
    /// `performance` has been loaded with `before` at `ages`.
    BoundRecorder(InstantStepper& performance, Relevance& relevance, const Snapshot& before,
                  const Ages& ages)
        : performance_(performance), relevance_(relevance), before_(before), ages_(ages) {}

    /// The clock that measures the age of a mark, as the instant now stands: 0 if it is the
    /// present, and nothing if it has been forgotten.
    std::optional<Clock> clockOf(Mark mark) const;
    std::optional<Clock> clockOfPoint(Point played) const;
    Ticks ageOf(Clock clock) const { return ages_[clock]; }

    /// Tells whether `bound` holds, and records it or its opposite, whichever does.
    bool decide(Bound bound);

    /// The outcome assumes that a point whose age the snapshot has dropped is at least this old.
    /// That is certain only if snapshots track its age that long. If they did not, they will from
    /// now on, and the search must restart.
    void needAge(Point forgotten, Ticks age);
    void needAgeOfLastFired(Ticks age);
    void requestRestart() { needsRestart_ = true; }
    bool needsRestart() const { return needsRestart_; }

    /// Renumbers the objects after a reaction has changed the score.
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
    /// For each object, its index in `before_`; empty if the score has not changed.
    std::vector<ObjectIndex> origins_;
    std::vector<Bound> bounds_;
    bool needsRestart_ = false;
};

} // namespace fermata
