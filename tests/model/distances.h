#pragma once

#include "model/page.h"
#include "model/timing/arc.h"

namespace fermata::test {

/// `later - earlier` lies between `least` and `most`.
struct Inequality {
    Point earlier;
    Point later;
    Ticks least = 0;
    std::optional<Ticks> most;
};

/// The hard constraints, read straight from the manual's table and sharing no code with the
/// product. Those of loops' contents are left out.
std::vector<Inequality> inequalitiesOf(const Relation& relation);
std::vector<Inequality> inequalitiesOf(const Page& page);

/// The written date of each point.
std::vector<Ticks> datesOf(const Page& page);

bool satisfies(std::span<const Ticks> dates, std::span<const Inequality> inequalities);

/// The distances between all pairs of points, by brute force.
class Distances {
public:
    static constexpr Ticks unbounded = 1'000'000'000'000;

    Distances(std::size_t points, std::span<const Inequality> inequalities);

    bool isConsistent() const { return isConsistent_; }
    /// The most that `to - from` can be.
    Ticks most(Point from, Point to) const { return table_[from][to]; }

    /// Fixes `later - earlier` as near to `wanted` as it can be, and returns that.
    Ticks fixNear(Point earlier, Point later, Ticks wanted);

private:
    void limit(Point from, Point to, Ticks weight);

    std::vector<std::vector<Ticks>> table_;
    bool isConsistent_ = true;
};

} // namespace fermata::test
