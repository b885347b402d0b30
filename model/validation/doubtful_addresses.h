#pragma once

#include "model/score.h"

namespace fermata {

/// Warnings of OSC addresses that are taken letter for letter, though they look as if they would
/// not be: one with `*` that is listened for, and one with `$name` that is sent. Each address is
/// told of once.
std::vector<std::string> doubtfulAddresses(const Score& score);

} // namespace fermata
