#pragma once

#include "engine/check/finding.h"
#include "model/score.h"

#include <functional>

namespace fermata {

struct CheckOptions {
    /// Is told how far the check has got, from 0 to 1, at least every few milliseconds. When it
    /// returns false the check ends, and what is left open is `unknown`.
    std::function<bool(double)> goesOn = [](double) { return true; };
    /// The searches end the same way when they hold this much between them.
    std::size_t mostBytes = std::size_t{640} * 1024 * 1024;
    /// Whether to try some performances chosen by simple rules or at random too. They find faults
    /// sooner, and prove nothing.
    bool samples = true;
};

/// Options that end a check after `limit`, or as soon as `goesOn` says so.
CheckOptions limitedTo(std::chrono::duration<double> limit,
                       std::function<bool(double)> goesOn = CheckOptions{}.goesOn);

inline constexpr std::chrono::seconds usualCheckLimit{10};

/// Reasons over all the performances of a score, and returns what it finds, the gravest first.
/// Every witness has been played on the real engine. Any thread may call it.
std::vector<Finding> check(const Score& score, const CheckOptions& options = {});

} // namespace fermata
