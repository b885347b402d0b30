#include "engine/processes/agents/budget.h"

#include "engine/processes/agents/value.h"

namespace fermata::agents {

Budget::Budget(const Limits& limits, Stopwatch& stopwatch, std::size_t bytesHeld)
    : limits_(limits), stopwatch_(stopwatch), time_(stopwatch.limitIn(limits.time)),
      bytesBefore_(bytesHeld), bytes_(bytesHeld) {}

void Budget::step() {
    constexpr int effortOfAStep = 2;
    if (++steps_ > limits_.steps)
        throw LimitExceeded{"more than " + std::to_string(limits_.steps) + " steps"};
    work(effortOfAStep);
}

void Budget::work(int effort) {
    if (isOutOfTime(effort))
        throw LimitExceeded{"more than " + std::to_string(limits_.time.count()) + " ms"};
}

void Budget::hold(std::size_t bytes) {
    bytes_ += bytes;
    if (bytes_ >> 20 >= static_cast<std::size_t>(limits_.megabytes))
        throw LimitExceeded{"more than " + std::to_string(limits_.megabytes) + " megabytes"};
}

void Budget::restart() {
    steps_ = 0;
    bytes_ = bytesBefore_;
}

std::size_t bytesFor(std::size_t values) {
    constexpr std::size_t overhead = 96;
    return overhead + values * sizeof(Value);
}

} // namespace fermata::agents
