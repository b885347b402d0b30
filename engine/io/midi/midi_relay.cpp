#include "engine/io/midi/midi_relay.h"

#include "engine/io/midi/sounding_notes.h"
#include "model/messages/midi_forms.h"

namespace fermata {
namespace {

Message asOsc(const Message& midi) {
    return {.address = std::string{relayAddress}.append("/").append(midiForm(midi.type).keyword),
            .arguments = midi.arguments};
}

class Relay final : public OutputConnection {
public:
    explicit Relay(const Port& port) : OutputConnection(port) {
        setState(PortStatus::State::Open, "goes to the first OSC output");
    }

    std::optional<Message> relay(const Message& midi) override {
        countMessages(1);
        return asOsc(midi);
    }

    std::vector<Message> silence() override {
        std::vector<Message> messages;
        for (const MidiBytes& bytes : SoundingNotes::panic())
            messages.push_back(asOsc(decodeMidi(bytes).value()));
        return messages;
    }

    // It has no bytes of its own.
    Result<void> encode(const Message& /*message*/, Bytes& /*bytes*/) const override { return {}; }
    Result<void> transmit(std::span<const unsigned char> /*bytes*/) override { return {}; }
};

} // namespace

bool isRelay(const Port& port) {
    return port.protocol == Protocol::Midi && port.address == relayAddress;
}

std::unique_ptr<OutputConnection> openRelay(const Port& port) {
    return std::make_unique<Relay>(port);
}

} // namespace fermata
