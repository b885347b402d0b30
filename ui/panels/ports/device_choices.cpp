#include "ui/panels/ports/device_choices.h"

#include "engine/io/midi/device_names.h"
#include "engine/io/midi/midi_relay.h"
#include "engine/io/midi/preview.h"
#include "engine/io/midi/systems/midi_system.h"

#include <array>

namespace fermata::ui {
namespace {

void addMidiDevices(DeviceChoices& choices, Direction direction) {
    if (direction == Direction::Out) {
        choices.builtIn.push_back({"Preview synthesizer", std::string{previewAddress}});
        choices.builtIn.push_back({"As OSC, for a patch", std::string{relayAddress}});
    }
    for (const auto& system : MidiSystem::running()) {
        const std::vector<MidiDevice> devices = system->devices(direction);
        for (const MidiDevice& device : devices)
            choices.connected.push_back(addressOf(device, devices));
    }
}

/// A protocol that has no row offers only a virtual port. Its devices can still be typed in.
constexpr std::array deviceListers{std::pair{Protocol::Midi, &addMidiDevices}};

} // namespace

DeviceChoices deviceChoicesFor(Protocol protocol, Direction direction) {
    DeviceChoices choices{.builtIn = {{"Virtual port", ""}}};
    for (const auto& [listed, addDevices] : deviceListers)
        if (listed == protocol)
            addDevices(choices, direction);
    return choices;
}

} // namespace fermata::ui
