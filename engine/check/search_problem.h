#pragma once

#include "engine/check/search/alphabet.h"
#include "engine/check/search/checkpoint.h"
#include "engine/check/search/fault.h"

#include <set>

namespace fermata {

/// The faults that one search looks for, and as much of the score as they depend on.
struct SearchProblem {
    /// It has one property, if that is the question, and otherwise none.
    Score score;
    /// The faults that may or may not be possible.
    std::set<Fault> questions;
    /// Whether reactions make textures, which may have faults of their own.
    bool isOpenEnded = false;
};

/// All that has to be searched for to check a score.
std::vector<SearchProblem> searchProblemsOf(const Score& score, const Alphabet& alphabet,
                                            const Checkpoint& checkpoint);

/// Every question that a check could have of a score, without the work of ruling any out. Each
/// property has a set of its own.
std::vector<std::set<Fault>> allQuestionsOf(const Score& score);

/// The score without its messages, its processes and the signals that nothing asks about, which
/// make no difference to what happens when.
Score silenced(Score score);

} // namespace fermata
