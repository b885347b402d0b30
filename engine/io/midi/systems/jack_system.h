#pragma once

#include "engine/io/midi/systems/midi_system.h"

namespace fermata {

/// The running JACK server, or null.
std::shared_ptr<MidiSystem> jackSystem();

} // namespace fermata
