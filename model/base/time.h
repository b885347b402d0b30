#pragma once

#include <chrono>

namespace fermata {

/// A written date or duration. Dates count from the start of the score.
using Millis = std::chrono::milliseconds;

/// A time in a performance, which is finer than the page and may outlast it by far.
using Time = std::chrono::microseconds;

/// The latest date that can be written: 23 days, inside the range of Gecode's integers.
inline constexpr Millis latestDate{2'000'000'000};

inline constexpr double slowestSpeed = 0.1;
inline constexpr double fastestSpeed = 10;

/// Whether a piece can be played at this multiple of its written speed.
constexpr bool isSpeed(double factor) {
    return factor >= slowestSpeed && factor <= fastestSpeed;
}

} // namespace fermata
