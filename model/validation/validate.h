#pragma once

#include "model/score.h"

namespace fermata {

/// Checks one object on its own: its id, range and loop, that it has only what its kind may have,
/// and that its messages can be sent with its parameters.
Result<void> validateObject(const Object& object);

/// Checks what holds a page together, apart from its dates: unique ids, who may hold whom, no box
/// inside itself, the limits on size and depth, and no relation across a loop's boundary.
Result<void> validateStructure(const Page& page);

/// The part of `validateStructure` that moving or relating boxes can break: all but the ids.
Result<void> validateNesting(const Page& page);

/// Checks that versions, reactions, properties, remote control and `port:` prefixes name things
/// that exist.
Result<void> validateNames(const Score& score);

/// Names that are probably slips but do no harm: a rule over a tag or a parameter that no texture
/// has, or a reaction that edits an object that will not be there.
std::vector<std::string> doubtfulNames(const Score& score);

} // namespace fermata
