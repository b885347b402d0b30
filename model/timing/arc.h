#pragma once

#include "model/object.h"

#include <cstdint>

namespace fermata {

/// The start or the end of an object: one unknown of the hard constraints.
using Point = std::uint32_t;

constexpr Point startOf(ObjectIndex object) {
    return static_cast<Point>(2 * object);
}
constexpr Point endOf(ObjectIndex object) {
    return startOf(object) + 1;
}
constexpr ObjectIndex objectOf(Point point) {
    return point / 2;
}
constexpr bool isEnd(Point point) {
    return point % 2 == 1;
}
/// The end for a start, and the start for an end.
constexpr Point partnerOf(Point point) {
    return point ^ 1U;
}

/// The start of `object` if `point` is a start, and otherwise its end.
constexpr Point samePointOf(ObjectIndex object, Point point) {
    return isEnd(point) ? endOf(object) : startOf(object);
}

/// The start of the score.
inline constexpr Point origin = startOf(rootIndex);

/// A bare count of milliseconds, or of whichever unit a graph is in.
using Ticks = std::int64_t;

/// The constraint, as a composer knows it, that an arc is a part of.
struct Reason {
    enum class Source : std::uint32_t {
        Duration,
        Nesting,
        Relation,
        WrittenStart,
        WrittenDuration,
        Limit,
        /// The point has been played.
        Played,
        /// The point has not been played, so it cannot come before now.
        Unplayed,
        /// What is being tried, which is never named as a culprit.
        Attempt,
    };

    Source source = Source::Attempt;
    /// Of the relation for `Relation`, the point for `Played` and `Unplayed`, otherwise the object.
    std::uint32_t index = 0;

    Reason() = default;
    Reason(Source from, std::size_t at) : source(from), index(static_cast<std::uint32_t>(at)) {}
    auto operator<=>(const Reason&) const = default;
};

/// An arc of a distance graph: `to - from <= weight`.
struct Arc {
    Point from = origin;
    Point to = origin;
    Ticks weight = 0;
    Reason reason;
};

/// Adds the arc that puts `later` at most `gap` after `earlier`.
inline void addAtMost(std::vector<Arc>& arcs, Point earlier, Point later, Ticks gap,
                      Reason reason) {
    // In place: copying an arc that has just been put together stalls the processor.
    arcs.emplace_back() = {earlier, later, gap, reason};
}

inline void addAtLeast(std::vector<Arc>& arcs, Point earlier, Point later, Ticks gap,
                       Reason reason) {
    addAtMost(arcs, later, earlier, -gap, reason);
}

inline void addExactly(std::vector<Arc>& arcs, Point earlier, Point later, Ticks gap,
                       Reason reason) {
    addAtLeast(arcs, earlier, later, gap, reason);
    addAtMost(arcs, earlier, later, gap, reason);
}

} // namespace fermata
