#include "engine/check/search/zone.h"

#include <algorithm>
#include <limits>

namespace fermata {
namespace {

/// Three of these can be added up.
constexpr Ticks noBound = std::numeric_limits<Ticks>::max() / 4;

} // namespace

bool Zone::constrain(Bound bound) {
    if (implies(bound))
        return true;
    if (implies(bound.opposite()))
        return false;
    for (Clock i = 0; i < size_; ++i)
        if (const Ticks first = most(i, bound.plus); first != noBound)
            for (Clock j = 0; j < size_; ++j)
                if (const Ticks last = most(bound.minus, j); last != noBound)
                    most(i, j) = std::min(most(i, j), first + bound.most + last);
    return true;
}

void Zone::letTimePass() {
    for (Clock clock = 1; clock < size_; ++clock) {
        most(clock, 0) = noBound;
        most(0, clock) -= 1;
    }
}

Ticks Zone::timeTo(const Ages& ages) const {
    Ticks time = 1;
    for (Clock clock = 1; clock < size_; ++clock)
        time = std::max(time, ages[clock] - most(clock, 0));
    return time;
}

Zone Zone::renumbered(std::span<const Clock> sources) const {
    Zone zone;
    zone.size_ = sources.size() + 1;
    zone.bounds_.resize(zone.size_ * zone.size_);
    const auto sourceOf = [&](Clock clock) { return clock == 0 ? 0 : sources[clock - 1]; };
    for (Clock i = 0; i < zone.size_; ++i)
        for (Clock j = 0; j < zone.size_; ++j)
            zone.most(i, j) = most(sourceOf(i), sourceOf(j));
    return zone;
}

bool Zone::contains(const Ages& ages) const {
    for (Clock i = 0; i < size_; ++i)
        for (Clock j = 0; j < size_; ++j)
            if (ages[i] - ages[j] > most(i, j))
                return false;
    return true;
}

bool Zone::includes(const Zone& other) const {
    return std::ranges::equal(bounds_, other.bounds_, std::greater_equal{});
}

bool Zone::absorb(const Zone& other) {
    for (Clock i = 0; i < size_; ++i)
        for (Clock j = 0; j < size_; ++j)
            if (most(i, j) + other.most(j, i) < -1)
                return false; // There is a gap between them.

    Zone hull = *this;
    std::ranges::transform(bounds_, other.bounds_, hull.bounds_.begin(), std::ranges::max);
    for (Clock i = 0; i < size_; ++i)
        for (Clock j = 0; j < size_; ++j)
            if (most(i, j) < hull.most(i, j)) {
                Zone beyond = hull;
                if (beyond.constrain(Bound{i, j, most(i, j)}.opposite()) && !other.includes(beyond))
                    return false;
            }
    *this = std::move(hull);
    return true;
}

Ages Zone::youngest() const {
    Ages ages(size_);
    for (Clock clock = 1; clock < size_; ++clock)
        ages[clock] = -most(0, clock);
    return ages;
}

} // namespace fermata
