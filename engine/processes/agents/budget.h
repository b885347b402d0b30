#pragma once

#include "engine/core/jobs/stopwatch.h"
#include "model/processes/agents/program.h"

namespace fermata::agents {

/// Is thrown when a unit goes past a limit. It halts the program.
struct LimitExceeded {
    /// Such as "more than 200000 steps".
    std::string excess;
};

/// What is left of one unit's limits. Its functions throw `LimitExceeded`.
class Budget {
public:
    /// `bytesHeld` is the memory that earlier units still hold.
    Budget(const Limits& limits, Stopwatch& stopwatch, std::size_t bytesHeld);

    void step();
    /// See `Stopwatch` for the measure of effort.
    void work(int effort);
    /// Memory is estimated, not measured, so that a replay stops just where the performance did.
    void hold(std::size_t bytes);
    /// Gives back the steps and the memory, for another attempt at the same unit.
    void restart();

    /// `work`, for callers that cannot throw.
    bool isOutOfTime(int effort) { return stopwatch_.hasPassed(time_, effort); }
    Stopwatch& stopwatch() const { return stopwatch_; }

private:
    const Limits& limits_;
    Stopwatch& stopwatch_;
    Stopwatch::Limit time_;
    std::size_t bytesBefore_;
    std::size_t bytes_;
    std::int64_t steps_ = 0;
};

/// An estimate of the memory that a list of values takes, with its container.
std::size_t bytesFor(std::size_t values);

} // namespace fermata::agents
