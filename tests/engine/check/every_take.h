#pragma once

#include "engine/check/search/fault.h"
#include "model/score.h"

#include <set>

namespace fermata::test {

/// The faults of a score, found by simulating every take there is: each of `inputs`, at each
/// millisecond up to `horizon`, in every order. Only inputs that are ignored without a trace are
/// not followed up. Gives nothing if that would be more than `mostTakes`.
std::optional<std::set<Fault>> faultsOfEveryTake(const Score& score,
                                                 const std::vector<std::string>& inputs,
                                                 int horizon, int mostTakes);

} // namespace fermata::test
