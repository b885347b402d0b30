#pragma once

#include "engine/io/midi/systems/midi_system.h"

namespace fermata {

/// ALSA's sequencer, or null if there is none.
std::shared_ptr<MidiSystem> alsaSystem();

/// Keeps ALSA from complaining on standard error of whatever it is asked for and does not have.
void quietenAlsa();

} // namespace fermata
