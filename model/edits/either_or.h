#pragma once

#include "model/edits/apply.h"

namespace fermata {

/// A choice between two passages, made by whether the performer gives a signal in time.
struct EitherOr {
    /// The passage that plays if the signal has been heard.
    std::string ifHeard;
    /// The one that plays if it has not.
    std::string otherwise;
    /// It is added to the score, unless one of that name is there already.
    Signal signal;
};

/// Makes two boxes of one parent into alternatives that start together.
///
/// A reaction cannot remove a box that has started, so a rigid interval of 1 ms is put before both
/// and takes over the ties of their starts. When it starts, one of two reactions removes the
/// passage that was not chosen. Whatever followed either passage follows the one that plays.
tl::expected<Score, Refusal> makeEitherOr(const Score& score, const EitherOr& choice);

} // namespace fermata
