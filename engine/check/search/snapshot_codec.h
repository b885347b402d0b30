#pragma once

#include "engine/check/search/relevance.h"
#include "engine/core/instants/instant_stepper.h"

namespace fermata {

/// The search plays every instant at this time, on both clocks. A mark that has been forgotten is
/// put at time 0, too long before for any timer.
inline constexpr Millis searchPresent{Ticks{1} << 40};

/// Saves the state of a performance between two instants as a snapshot, and loads one again.
class SnapshotCodec {
public:
    SnapshotCodec(InstantStepper& performance, Relevance& relevance, bool hasGo)
        : performance_(performance), relevance_(relevance), hasGo_(hasGo) {}

    /// Fills in all but the timers.
    Snapshot save();
    /// For every mark, each age at which something may change, reached or not, in order.
    std::vector<Timer> timers();
    /// Those of the tokens in the net, in no order.
    std::vector<Timer> tokenTimers() const;

    /// Sets the performance as it would be just before the present, at these ages.
    void load(const Snapshot& snapshot, const Ages& ages);

private:
    const Shared<Content>* intern(const Object& object, const Shared<Content>& content);
    void loadObjects(const Snapshot& snapshot);
    void loadMark(Mark mark, Millis time);

    InstantStepper& performance_;
    Relevance& relevance_;
    bool hasGo_;
    std::map<std::string, std::deque<Shared<Content>>, std::less<>> contents_;
};

} // namespace fermata
