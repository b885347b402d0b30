#pragma once

#include "model/score.h"

#include <set>

namespace fermata::test {

/// An input, at a whole millisecond: an OSC address or `go`.
using Press = std::pair<int, std::string>;

/// The manual's timing rules, read literally: a millisecond at a time, from the distances between
/// all pairs of points, with no net. Returns the `start`, `end`, `armed`, `trigger`, `timeout` and
/// `ignored` lines up to `until`, in no particular order.
std::multiset<std::string> performSlowly(const Score& score, const std::vector<Press>& presses,
                                         int until);

} // namespace fermata::test
