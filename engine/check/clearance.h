#pragma once

#include "engine/check/search/fault.h"
#include "engine/core/state/compiled_score.h"

#include <set>

namespace fermata {

/// The conflicts and freezes that the order of a piece's moments does not rule out by itself. Those
/// left out cannot happen, unless a reaction changes the piece.
std::set<Fault> conceivableFaults(const CompiledScore& compiled);

/// Those of a piece whose order tells nothing: any texture may meet any rule.
std::set<Fault> allRuleFaults(const Page& page);

} // namespace fermata
