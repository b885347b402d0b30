#include "app/commands.h"
#include "engine/io/midi/device_names.h"

#include <algorithm>
#include <iostream>

namespace fermata::app {
namespace {

/// Two devices of one model are told apart by their sockets, which last, if those are known.
std::string listedName(const MidiDevice& device, const std::vector<MidiDevice>& all) {
    const bool hasTwin = std::ranges::any_of(all, [&](const MidiDevice& other) {
        return other != device && areOfOneModel(other, device);
    });
    return hasTwin && !device.socket.empty() ? addressOf(device, all) : device.name;
}

} // namespace

int run(const PortsCommand& /*command*/) {
    const auto systems = MidiSystem::running();
    if (systems.empty())
        std::cout << "No MIDI ports: no MIDI system (ALSA or JACK) is running.\n";

    for (const auto& system : systems)
        for (const Direction direction : {Direction::In, Direction::Out}) {
            std::cout << system->name()
                      << (direction == Direction::In ? " inputs, for --midi-in:\n"
                                                     : " outputs, for --midi-out:\n");
            const std::vector<MidiDevice> devices = system->devices(direction);
            for (const MidiDevice& device : devices)
                std::cout << "  " << listedName(device, devices) << '\n';
            if (devices.empty())
                std::cout << "  (none)\n";
        }
    return success;
}

} // namespace fermata::app
