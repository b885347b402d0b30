#include "engine/io/midi/systems/midi_system.h"

#include "engine/io/midi/systems/alsa_system.h"
#include "engine/io/midi/systems/jack_system.h"
#include "engine/io/midi/systems/rtmidi_systems.h"

namespace fermata {

std::vector<std::shared_ptr<MidiSystem>> MidiSystem::running() {
    std::vector<std::shared_ptr<MidiSystem>> systems = rtMidiSystems();
    for (const auto find : {alsaSystem, jackSystem})
        if (auto system = find())
            systems.push_back(std::move(system));
    return systems;
}

} // namespace fermata
