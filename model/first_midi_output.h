#pragma once

#include "model/score.h"

#include <algorithm>

namespace fermata {

/// The name of the output that a MIDI message without one goes to. It may be empty.
inline std::string firstMidiOutputOf(const Score& score) {
    const auto port = std::ranges::find(score.outputs, Protocol::Midi, &Port::protocol);
    return port == score.outputs.end() ? "" : port->name;
}

} // namespace fermata
