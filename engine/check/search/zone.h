#pragma once

#include "model/timing/arc.h"

namespace fermata {

/// Numbers the ages that a zone speaks of. Clock 0 is always zero.
using Clock = std::uint32_t;

/// One age for each clock, in whole milliseconds.
using Ages = std::vector<Ticks>;

/// `plus - minus <= most`.
struct Bound {
    Clock plus = 0;
    Clock minus = 0;
    Ticks most = 0;

    static Bound atMost(Clock clock, Ticks age) { return {clock, 0, age}; }
    static Bound atLeast(Clock clock, Ticks age) { return {0, clock, -age}; }

    Bound opposite() const { return {minus, plus, -most - 1}; }
    bool holds(const Ages& ages) const { return ages[plus] - ages[minus] <= most; }
};

/// A set of ages, given by the tightest bound on the difference of every two clocks.
class Zone {
public:
    /// Keeps the ages that meet `bound`. Tells whether there are any; if not, the zone must not be
    /// used.
    bool constrain(Bound bound);
    bool implies(Bound bound) const { return most(bound.plus, bound.minus) <= bound.most; }

    /// Becomes all the ages that are 1 ms or more later.
    void letTimePass();
    /// The least time that leads from this zone to `ages`, which `letTimePass` would have reached.
    Ticks timeTo(const Ages& ages) const;

    /// The zone whose clock `i + 1` is this one's `sources[i]`. A source of 0 starts a new clock.
    Zone renumbered(std::span<const Clock> sources) const;

    bool contains(const Ages& ages) const;
    bool includes(const Zone& other) const;
    /// Takes in `other` if the two together make a zone, and tells whether they did.
    bool absorb(const Zone& other);

    /// Its member in which every age is least.
    Ages youngest() const;

    std::size_t bytes() const { return sizeof(Zone) + bounds_.size() * sizeof(Ticks); }

private:
    Ticks most(Clock plus, Clock minus) const { return bounds_[plus * size_ + minus]; }
    Ticks& most(Clock plus, Clock minus) { return bounds_[plus * size_ + minus]; }

    std::size_t size_ = 1;
    std::vector<Ticks> bounds_{0};
};

} // namespace fermata
