#pragma once

#include "model/base/time.h"

#include <compare>
#include <cstdint>
#include <limits>

namespace fermata {

/// Written time, to the microsecond: a reading of the score's clock, or a span between two. That
/// clock runs at the chosen speed and stops during a pause, while the performer's `Time` goes on.
///
/// A written date or duration converts to it. `Time` does not, nor it to `Time`: `ScoreClock` maps
/// one to the other.
class ScoreTime {
public:
    constexpr ScoreTime() = default;
    constexpr ScoreTime(Millis written) : microseconds_(Time{written}.count()) {}

    static constexpr ScoreTime ofMicroseconds(std::int64_t count) {
        ScoreTime time;
        time.microseconds_ = count;
        return time;
    }
    /// The shortest span that there is.
    static constexpr ScoreTime tick() { return ofMicroseconds(1); }
    static constexpr ScoreTime min() {
        return ofMicroseconds(std::numeric_limits<std::int64_t>::min());
    }
    static constexpr ScoreTime max() {
        return ofMicroseconds(std::numeric_limits<std::int64_t>::max());
    }

    constexpr std::int64_t microseconds() const { return microseconds_; }
    constexpr Millis roundedDown() const { return std::chrono::floor<Millis>(atWrittenSpeed()); }
    constexpr Millis roundedUp() const { return std::chrono::ceil<Millis>(atWrittenSpeed()); }
    /// The same number of microseconds. It is how the released types hold the score's clock.
    constexpr Time atWrittenSpeed() const { return Time{microseconds_}; }

    constexpr ScoreTime& operator+=(ScoreTime span) { return *this = *this + span; }
    friend constexpr ScoreTime operator+(ScoreTime a, ScoreTime b) {
        return ofMicroseconds(a.microseconds_ + b.microseconds_);
    }
    friend constexpr ScoreTime operator-(ScoreTime a, ScoreTime b) {
        return ofMicroseconds(a.microseconds_ - b.microseconds_);
    }
    friend constexpr ScoreTime operator*(ScoreTime span, std::int64_t times) {
        return ofMicroseconds(span.microseconds_ * times);
    }
    friend constexpr ScoreTime operator/(ScoreTime span, std::int64_t parts) {
        return ofMicroseconds(span.microseconds_ / parts);
    }
    /// How many whole times `part` goes into `span`.
    friend constexpr std::int64_t operator/(ScoreTime span, ScoreTime part) {
        return span.microseconds_ / part.microseconds_;
    }
    friend constexpr auto operator<=>(ScoreTime, ScoreTime) = default;

private:
    std::int64_t microseconds_ = 0;
};

} // namespace fermata
