#pragma once

#include "engine/io/connection/port_connection.h"
#include "engine/io/midi/device_binding.h"

namespace fermata {

/// Each gives a connection whatever happens, which `PortConnection::refresh` joins to its device
/// once that is there. `wake` is called from a thread of the MIDI system when input waits.
std::unique_ptr<InputConnection> openMidiInput(const Port& port, std::function<void()> wake,
                                               FindMidiSystems findSystems = MidiSystem::running);

/// Closing the connection delivers what waits, and ends any note that is still sounding.
std::unique_ptr<OutputConnection> openMidiOutput(const Port& port,
                                                 FindMidiSystems findSystems = MidiSystem::running);

/// The same, with the preview synthesizer behind it if the port is one that it serves.
std::unique_ptr<OutputConnection> openSoundingMidiOutput(const Port& port);

} // namespace fermata
