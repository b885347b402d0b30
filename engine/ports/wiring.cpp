#include "engine/ports/wiring.h"

#include "engine/ports/midi_relay.h"
#include "engine/ports/sounding_notes.h"

#include <algorithm>

namespace fermata {
namespace {

bool isUnnamedMidi(const InputLink* link) {
    return link->port().protocol == Protocol::Midi && link->port().name.empty();
}

} // namespace

Wiring::Wiring(const std::vector<InputLink*>& inputs, std::vector<OutputLink*> outputs)
    : outputs_(std::move(outputs)) {
    int number = 0;
    const auto freshName = [&] {
        std::string name;
        do
            name = "midi" + std::to_string(++number);
        while (std::ranges::any_of(inputs, [&](auto* link) { return link->port().name == name; }));
        return name;
    };

    const bool needNames = std::ranges::count_if(inputs, isUnnamedMidi) > 1;
    for (InputLink* link : inputs) {
        sources_.push_back(
            {link, needNames && isUnnamedMidi(link) ? freshName() : link->port().name});
        if (const auto descriptor = link->descriptor())
            descriptors_.push_back(*descriptor);
    }
}

OutputLink* Wiring::route(const Message& message) const {
    if (message.type == MessageType::Go)
        return nullptr;
    const Protocol protocol = protocolOf(message);
    OutputLink* first = nullptr;
    for (OutputLink* link : outputs_) {
        if (link->port().protocol != protocol)
            continue;
        if (message.port.empty() || link->port().name == message.port)
            return link;
        first = first ? first : link;
    }
    return first;
}

Result<void> Wiring::send(const Message& message) const {
    OutputLink* output = route(message);
    if (output == nullptr)
        return {};
    auto sent = output->send(message);
    return isRelay(output->port()) ? send(asOsc(message)) : sent;
}

void Wiring::silence() const {
    for (OutputLink* output : outputs_) {
        output->silence();
        if (isRelay(output->port()))
            for (const MidiBytes& bytes : SoundingNotes::panic())
                send(asOsc(decodeMidi(bytes).value()));
    }
}

} // namespace fermata
