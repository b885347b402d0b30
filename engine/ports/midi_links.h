#pragma once

#include "engine/ports/link.h"
#include "engine/ports/midi_plug.h"

namespace fermata {

/// Each gives a link whatever happens, which `Link::refresh` joins to its device once that is
/// there. `wake` is called from a thread of the MIDI system when input waits.
std::unique_ptr<InputLink> openMidiInput(const Port& port, std::function<void()> wake,
                                         FindMidiSystems findSystems = MidiSystem::running);

/// Closing the link delivers what waits, and ends any note that is still sounding.
std::unique_ptr<OutputLink> openMidiOutput(const Port& port,
                                           FindMidiSystems findSystems = MidiSystem::running);

/// The same, with the preview synthesizer behind it if the port is one that it serves.
std::unique_ptr<OutputLink> openSoundingMidiOutput(const Port& port);

} // namespace fermata
