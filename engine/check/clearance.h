#pragma once

#include "engine/check/fault.h"
#include "engine/machine/piece.h"

#include <set>

namespace fermata {

/// The conflicts and freezes that the order of a piece's moments does not rule out by itself. Those
/// left out cannot happen, unless a reaction changes the piece.
std::set<Fault> conceivableFaults(const Piece& piece);

/// Those of a piece whose order tells nothing: any texture may meet any rule.
std::set<Fault> allRuleFaults(const Page& page);

} // namespace fermata
