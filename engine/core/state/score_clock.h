#pragma once

#include "model/base/score_time.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace fermata {

/// The score's own clock, as a function of the time since Play. It is exact integer arithmetic from
/// the last change of speed, so it never drifts and every replay agrees.
class ScoreClock {
public:
    ScoreClock(ScoreTime position, double speed) { setSpeed({}, position, speed); }

    double speed() const { return static_cast<double>(speed_) / unit; }
    bool isPaused() const { return isPaused_; }

    ScoreTime positionAt(Time time) const {
        if (isPaused_)
            return position_;
        return position_ +
               ScoreTime::ofMicroseconds(scaled((time - time_).count(), speed_, unit, 0));
    }

    /// The first time at which the clock has reached `position`, unless it is standing still.
    std::optional<Time> timeOf(ScoreTime position) const {
        if (isPaused_)
            return std::nullopt;
        const ScoreTime left = std::max(position - position_, ScoreTime{});
        return time_ + Time{scaled(left.microseconds(), unit, speed_, speed_ - 1)};
    }

    /// How far it runs in `span` at its present speed.
    ScoreTime distanceIn(Time span) const {
        return ScoreTime::ofMicroseconds(std::llround(static_cast<double>(span.count()) * speed()));
    }

    /// These two take effect at `time`, when the clock shows `position`.
    void setSpeed(Time time, ScoreTime position, double speed) {
        setPaused(time, position, isPaused_);
        speed_ = std::llround(speed * unit);
    }
    void setPaused(Time time, ScoreTime position, bool paused) {
        time_ = time;
        position_ = position;
        isPaused_ = paused;
    }

private:
    static constexpr std::int64_t unit = 1'000'000;

    /// `(span * times + bias) / over`, without overflow.
    static std::int64_t scaled(std::int64_t span, std::int64_t times, std::int64_t over,
                               std::int64_t bias) {
        return span / over * times + (span % over * times + bias) / over;
    }

    Time time_{};
    ScoreTime position_;
    /// In millionths.
    std::int64_t speed_ = unit;
    bool isPaused_ = false;
};

} // namespace fermata
