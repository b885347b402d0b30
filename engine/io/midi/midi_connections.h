#pragma once

#include "engine/io/connection/port_connection.h"
#include "engine/io/midi/device_binding.h"

namespace fermata {

/// Each gives a connection whatever happens, which `refresh` joins to its device once that is
/// there.
std::unique_ptr<InputConnection> openMidiInput(const Port& port, const PortListener& listener);
/// It is the relay or has the preview synthesizer behind it, if the port calls for that. Closing it
/// delivers what waits, and ends any note that is still sounding.
std::unique_ptr<OutputConnection> openMidiOutput(const Port& port, const PortListener& listener);

/// The same for a device of the given systems.
std::unique_ptr<InputConnection> openDeviceInput(const Port& port, const PortListener& listener,
                                                 FindMidiSystems findSystems);
std::unique_ptr<OutputConnection> openDeviceOutput(const Port& port, const PortListener& listener,
                                                   FindMidiSystems findSystems);

} // namespace fermata
