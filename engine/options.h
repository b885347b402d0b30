#pragma once

#include "model/base/time.h"

#include <cstdint>
#include <string>

namespace fermata {

/// How a score is to be performed.
struct PerformanceOptions {
    /// Makes every event automatic.
    bool automatic = false;
    /// The name of one of the score's versions, or empty.
    std::string version;
    /// The written date to start from.
    Millis from{};
    double speed = 1;
    /// Of every random choice that a process makes.
    std::uint64_t seed = 0;

    bool operator==(const PerformanceOptions&) const = default;
};

} // namespace fermata
