#pragma once

#include "model/base/extras.h"

#include <chrono>

namespace fermata {

/// The grid of a ruler in bars and beats. It never changes what is played.
struct Tempo {
    using Span = std::chrono::duration<double, std::milli>;

    static constexpr double slowest = 1;
    static constexpr double fastest = 1000;
    /// For both numbers of the metre.
    static constexpr int mostBeats = 64;

    /// Quarter notes a minute, whatever the metre.
    double bpm = 120;
    /// The metre, such as 6 and 8. The unit is a power of two.
    int beats = 4;
    int unit = 4;
    Extras extras;

    Span beat() const { return Span{std::chrono::minutes{4}} / (bpm * unit); }
    Span bar() const { return beats * beat(); }
    bool operator==(const Tempo&) const = default;
};

} // namespace fermata
