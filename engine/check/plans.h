#pragma once

#include "engine/check/simulated_performer.h"

namespace fermata {

/// Performances that are easy to describe, the plainest first: on time; with one signal; with one
/// cue early, late or missed. The larger the score, the fewer of them.
std::vector<Plan> simplePlans(const Score& score, const Alphabet& alphabet);

/// A performance whose cues come early or late at random.
Plan randomPlan(const Score& score, const Alphabet& alphabet, unsigned seed);

} // namespace fermata
