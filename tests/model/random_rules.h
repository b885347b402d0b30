#pragma once

#include "model/score.h"
#include "tests/model/seeded_random.h"

namespace fermata::test {

/// The rules that random scores are given. Their textures have a `level` and a `pitch`.
inline constexpr std::array<std::string_view, 5> randomRules{
    "count() <= 1", "count() <= 2", "sum(level) <= 6", "each(pitch >= 2)",
    "pairs(abs(a.pitch - b.pitch) in {0, 3, 4})"};

/// Adds one or two constraint objects, and gives the textures parameters and ways to meet a
/// conflict. The page may well break these rules as it is written.
void addRandomRules(SeededRandom& random, Score& score);

/// Adds the signal `s`, which listens to `/s`, and up to three reactions. Many will be refused.
void addRandomReactions(SeededRandom& random, Score& score);

/// Makes some textures loop, dropping the relations that would cross their boundaries.
void addRandomLoops(SeededRandom& random, Score& score);

/// A condition on the objects of the page, and on `s` if the score has it.
std::string randomCondition(SeededRandom& random, const Score& score);

} // namespace fermata::test
