#pragma once

#include "model/base/groups.h"
#include "model/timing/arc.h"

namespace fermata {

/// An arc, seen from one of its ends.
struct Neighbour {
    Point point = origin;
    /// Its position in the list of arcs.
    std::uint32_t arc = 0;
    Ticks weight = 0;
};

using Adjacency = Groups<Neighbour>;

/// For each point, the arcs that leave it.
Adjacency outgoing(std::size_t points, std::span<const Arc> arcs);

/// For each point, the arcs that arrive at it.
Adjacency incoming(std::size_t points, std::span<const Arc> arcs);

} // namespace fermata
