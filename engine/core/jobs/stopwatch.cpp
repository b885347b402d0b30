#include "engine/core/jobs/stopwatch.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::int64_t effortInAMicrosecond = 10;
constexpr std::int64_t effortBetweenLooks = 250;

/// No machine is this much faster than a simulation's. A replay that gets so far is of a score that
/// has changed since its take, and must not search for ever.
constexpr std::int64_t widestMargin = 50;

} // namespace

Time Stopwatch::elapsed() const {
    if (clock_)
        return clock_();
    return Time{effort_ / effortInAMicrosecond / (isReplaying_ ? widestMargin : 1)};
}

bool Stopwatch::look(Limit& limit) {
    limit.nextLook_ = effort_ + effortBetweenLooks;
    ++looks_;
    limit.hasPassed_ = elapsed() >= limit.at_ || std::ranges::binary_search(recorded_, looks_);
    if (limit.hasPassed_)
        marks_.push_back(looks_);
    return limit.hasPassed_;
}

} // namespace fermata
