#pragma once

#include "engine/core/jobs/stopwatch.h"
#include "model/processes/agents/program.h"

namespace fermata::agents {

/// Ends a unit that has gone past a limit, and with it the program.
struct Runaway {
    /// Such as "more than 200000 steps".
    std::string excess;
};

/// What is left of one unit's limits. Its functions throw `Runaway`.
class Budget {
public:
    /// `bytesHeld` is what earlier units have left behind.
    Budget(const Limits& limits, Stopwatch& stopwatch, std::size_t bytesHeld);

    void step();
    /// See `Stopwatch` for the measure of effort.
    void work(int effort);
    /// Memory is reckoned, not measured, so that a replay stops just where the performance did.
    void hold(std::size_t bytes);
    /// Gives back the steps and the memory, for another go at the same unit.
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

/// About what a list of values takes, with whatever holds it.
std::size_t bytesFor(std::size_t values);

} // namespace fermata::agents
