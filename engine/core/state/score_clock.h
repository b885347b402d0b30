#pragma once

#include "model/base/time.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

namespace fermata {

/// The score's own clock, as a function of the time since Play. It is exact integer arithmetic from
/// the last change of speed, so it never drifts and every replay agrees.
class ScoreClock {
public:
    ScoreClock(Time position, double speed) : position_(position) { setSpeed({}, position, speed); }

    double speed() const { return static_cast<double>(speed_) / unit; }
    bool isPaused() const { return isPaused_; }

    Time positionAt(Time time) const {
        return isPaused_ ? position_ : position_ + scaled(time - time_, speed_, unit, 0);
    }

    /// The first time at which the clock has reached `position`, unless it is standing still.
    std::optional<Time> timeOf(Time position) const {
        if (isPaused_)
            return std::nullopt;
        return time_ + scaled(std::max(position - position_, Time{0}), unit, speed_, speed_ - 1);
    }

    /// These two take effect at `time`, when the clock shows `position`.
    void setSpeed(Time time, Time position, double speed) {
        setPaused(time, position, isPaused_);
        speed_ = std::llround(speed * unit);
    }
    void setPaused(Time time, Time position, bool paused) {
        time_ = time;
        position_ = position;
        isPaused_ = paused;
    }

private:
    static constexpr std::int64_t unit = 1'000'000;

    /// `(span * times + bias) / over`, without overflow.
    static Time scaled(Time span, std::int64_t times, std::int64_t over, std::int64_t bias) {
        return Time{span.count() / over * times + (span.count() % over * times + bias) / over};
    }

    Time time_{};
    Time position_{};
    /// In millionths.
    std::int64_t speed_ = unit;
    bool isPaused_ = false;
};

} // namespace fermata
