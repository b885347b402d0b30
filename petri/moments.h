#pragma once

#include "model/timing/hard_constraints.h"

namespace fermata {

/// A transition of the net, which is to say a moment of the score.
using MomentIndex = std::uint32_t;

/// The points of a score, gathered into moments: those that the hard constraints force to coincide.
///
/// Moments are numbered region by region, outer loops before inner ones, and then by written date.
/// Whenever the constraints put one moment no later than another, it has the lower number.
struct Moments {
    /// For each point.
    std::vector<MomentIndex> of;
    /// For each moment.
    std::vector<Ticks> dates;
};

/// `regions` gives each point the number of its part of the graph. No arc joins two parts.
Moments findMoments(const HardConstraints& constraints, std::span<const std::uint32_t> regions);

} // namespace fermata
