#include "engine/io/midi/midi_relay.h"

#include "model/messages/midi_forms.h"

namespace fermata {
namespace {

class Relay final : public OutputConnection {
public:
    explicit Relay(const Port& port) : OutputConnection(port) {
        setState(PortStatus::State::Open, "goes to the first OSC output");
    }

    Result<void> send(const Message& /*message*/) override {
        countMessages(1);
        return {};
    }
};

} // namespace

bool isRelay(const Port& port) {
    return port.protocol == Protocol::Midi && port.address == relayAddress;
}

std::unique_ptr<OutputConnection> openRelay(const Port& port) {
    return std::make_unique<Relay>(port);
}

Message asOsc(const Message& midi) {
    return {.address = std::string{relayAddress}.append("/").append(midiForm(midi.type).keyword),
            .arguments = midi.arguments};
}

} // namespace fermata
