#pragma once

#include "engine/io/midi/systems/midi_system.h"

namespace fermata {

/// The systems of other platforms, such as CoreMIDI and Windows' own, by way of RtMidi. It is not
/// used for ALSA or JACK, where it can neither tell that it is cut off nor send a long SysEx.
std::vector<std::shared_ptr<MidiSystem>> rtMidiSystems();

} // namespace fermata
