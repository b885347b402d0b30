#pragma once

#include "model/timing/adjacency.h"

namespace fermata {

/// Raises `dates` as little as possible until every arc holds. If no dates can satisfy them all, it
/// returns the reasons that contradict each other instead, and leaves `dates` meaningless.
///
/// The set is minimal: without any one reason, the rest can hold. Past `mostCulpritsMinimised`
/// reasons it is one simple cycle of the graph, which may have a few to spare.
///
/// The work depends on how much must be raised, never on the size of the numbers.
std::vector<Reason> raiseToFit(std::span<const Arc> arcs, std::vector<Ticks>& dates);

/// The same, for a caller that has `incoming(dates.size(), arcs)` at hand.
std::vector<Reason> raiseToFit(std::span<const Arc> arcs, const Adjacency& arriving,
                               std::vector<Ticks>& dates);

inline constexpr std::size_t mostCulpritsMinimised = 1000;

} // namespace fermata
