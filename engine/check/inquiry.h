#pragma once

#include "engine/check/search/alphabet.h"
#include "engine/check/search/fault.h"

#include <set>

namespace fermata {

/// Some questions, and as much of a score as their answers depend on.
struct Inquiry {
    /// It has one property, if that is the question, and otherwise none.
    Score score;
    /// The faults that may or may not be possible.
    std::set<Fault> questions;
    /// Whether reactions make textures, which may have faults of their own.
    bool isOpenEnded = false;
};

/// All that has to be searched for to check a score.
std::vector<Inquiry> inquiriesInto(const Score& score, const Alphabet& alphabet);

/// The score without its messages and processes, which make no difference to what happens when.
Score silenced(Score score);

} // namespace fermata
