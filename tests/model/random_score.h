#pragma once

#include "model/score.h"
#include "tests/model/seeded_random.h"

namespace fermata::test {

/// The OSC addresses that a random score's events listen for.
inline constexpr std::array<std::string_view, 3> randomTriggers{"/a", "/b", "/c"};

/// A valid score of up to `mostObjects` objects, with nesting, supple ranges, interactive events
/// and every relation. Its dates go up to `length` milliseconds, so that many of them coincide.
Score randomScore(SeededRandom& random, int mostObjects = 12, int length = 30);

/// Any edit of the basic kinds, on objects of the page. It may well be refused.
Edit randomEdit(SeededRandom& random, const Page& page);

/// Reads the inside of a score's braces, with `'` for `"`, and fails the test if it is faulty.
Score scoreOf(std::string members);

} // namespace fermata::test
