#pragma once

#include "model/base/score_time.h"

#include <optional>

namespace fermata {

/// The even beat of a process, if it has one. Its times count from the start of the box.
class Pulse {
public:
    /// A run that takes over after an edit, at a later `now`, keeps to the beat of the one before.
    Pulse(std::optional<Millis> period, ScoreTime now) : period_(period.value_or(Millis{0})) {
        if (period)
            next_ = now == ScoreTime{} ? now : ScoreTime{(now / *period + 1) * *period};
    }

    std::optional<ScoreTime> next() const { return next_; }
    void stop() { next_.reset(); }

    /// Tells whether a beat is due, and if so goes on to the one after.
    bool takeBeat(ScoreTime now) {
        if (!next_ || *next_ > now)
            return false;
        *next_ += period_;
        return true;
    }

private:
    Millis period_;
    std::optional<ScoreTime> next_;
};

} // namespace fermata
