#pragma once

#include "model/score.h"
#include "tests/model/dice.h"

namespace fermata::test {

/// The rules that random scores are given. Their textures have a `level` and a `pitch`.
inline constexpr std::array<std::string_view, 5> randomRules{
    "count() <= 1", "count() <= 2", "sum(level) <= 6", "each(pitch >= 2)",
    "pairs(abs(a.pitch - b.pitch) in {0, 3, 4})"};

/// Adds one or two constraint objects, and gives the textures parameters and ways to meet a
/// conflict. The page may well break these rules as it is written.
void addRandomRules(Dice& dice, Score& score);

/// Adds the signal `s`, which listens to `/s`, and up to three reactions. Many will be refused.
void addRandomReactions(Dice& dice, Score& score);

/// Makes some textures loop, dropping the relations that would cross their boundaries.
void addRandomLoops(Dice& dice, Score& score);

/// A condition on the objects of the page, and on `s` if the score has it.
std::string randomCondition(Dice& dice, const Score& score);

} // namespace fermata::test
