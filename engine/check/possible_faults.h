#pragma once

#include "engine/check/search/checkpoint.h"
#include "engine/check/search/fault.h"
#include "engine/core/state/compiled_score.h"

#include <set>

namespace fermata {

/// The conflicts and freezes that the order of a score's moments does not rule out by itself. Those
/// left out cannot happen, unless a reaction changes the score.
std::set<Fault> possibleFaults(const CompiledScore& compiled, const Checkpoint& checkpoint);

/// Every conflict and freeze, for a score whose order is unknown or too costly to work out.
std::set<Fault> allRuleFaults(const Page& page);

} // namespace fermata
