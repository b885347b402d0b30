#pragma once

#include "model/timing/hard_constraints.h"

namespace fermata {

/// For each point, a number that it shares with those whose distance from it is forced. The dates
/// must satisfy the arcs. An arc with no slack never leads to a part with a higher number.
std::vector<std::uint32_t> rigidParts(const HardConstraints& constraints);

} // namespace fermata
