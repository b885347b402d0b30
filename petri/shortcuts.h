#pragma once

#include "model/timing/adjacency.h"

namespace fermata {

/// The arcs that make a distance graph between moments dispatchable, so that a moment can tell its
/// window from its own arcs alone (Muscettola, Morris and Tsamardinos 1998; Morris 2014).
///
/// An arc of positive weight followed by one of weight zero or less gives a shortcut. The graph is
/// closed under that step, leaving out each shortcut that a short path of non-positive arcs
/// implies.
///
/// `arriving` holds each moment's incoming arcs and `dates` a solution, numbered as `Moments` are.
std::vector<Arc> findShortcuts(const Adjacency& arriving, std::span<const Ticks> dates);

} // namespace fermata
