#pragma once

#include "engine/status.h"
#include "engine/trace.h"

#include <variant>

namespace fermata {

/// An input that arrived, from a port or from `Player::submit`.
struct Heard {
    Message message;
    /// Its time in the running performance, if there is one. These inputs are the take. An input
    /// that is mapped to a command has none: the command follows, and is taken in its place.
    std::optional<Time> time;
};

/// Trouble outside the music, in words: a malformed packet, a lost device, a full queue.
struct Notice {
    std::string text;
};

/// A `Status` follows the lines of each burst of work. The last of a performance is `finished`.
using Report = std::variant<TraceLine, Heard, Notice, Status>;

} // namespace fermata
