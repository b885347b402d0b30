#include "app/commands.h"
#include "engine/io/midi/midi_system.h"

#include <iostream>

namespace fermata::app {

int run(const PortsCommand& /*command*/) {
    const auto systems = MidiSystem::running();
    if (systems.empty())
        std::cout << "No MIDI ports: no MIDI system (ALSA or JACK) is running.\n";

    for (const auto& system : systems)
        for (const Direction direction : {Direction::In, Direction::Out}) {
            std::cout << system->name()
                      << (direction == Direction::In ? " inputs, for --midi-in:\n"
                                                     : " outputs, for --midi-out:\n");
            const std::vector<std::string> devices = system->devices(direction);
            for (const std::string& device : devices)
                std::cout << "  " << device << '\n';
            if (devices.empty())
                std::cout << "  (none)\n";
        }
    return success;
}

} // namespace fermata::app
