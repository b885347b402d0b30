#include "engine/io/port_router.h"

#include "engine/io/midi/midi_relay.h"
#include "engine/io/midi/sounding_notes.h"

#include <algorithm>

namespace fermata {
namespace {

bool isUnnamedMidi(const InputConnection* connection) {
    return connection->port().protocol == Protocol::Midi && connection->port().name.empty();
}

} // namespace

PortRouter::PortRouter(const std::vector<InputConnection*>& inputs,
                       std::vector<OutputConnection*> outputs)
    : outputs_(std::move(outputs)) {
    int number = 0;
    const auto freshName = [&] {
        std::string name;
        do
            name = "midi" + std::to_string(++number);
        while (std::ranges::any_of(
            inputs, [&](auto* connection) { return connection->port().name == name; }));
        return name;
    };

    const bool needNames = std::ranges::count_if(inputs, isUnnamedMidi) > 1;
    for (InputConnection* connection : inputs) {
        sources_.push_back({connection, needNames && isUnnamedMidi(connection)
                                            ? freshName()
                                            : connection->port().name});
        if (const auto descriptor = connection->descriptor())
            descriptors_.push_back(*descriptor);
    }
}

OutputConnection* PortRouter::route(const Message& message) const {
    if (message.type == MessageType::Go)
        return nullptr;
    const Protocol protocol = protocolOf(message);
    OutputConnection* first = nullptr;
    for (OutputConnection* connection : outputs_) {
        if (connection->port().protocol != protocol)
            continue;
        if (message.port.empty() || connection->port().name == message.port)
            return connection;
        first = first ? first : connection;
    }
    return first;
}

Result<void> PortRouter::send(const Message& message) const {
    OutputConnection* output = route(message);
    if (output == nullptr)
        return {};
    auto sent = output->send(message);
    return isRelay(output->port()) ? send(asOsc(message)) : sent;
}

void PortRouter::silence() const {
    for (OutputConnection* output : outputs_) {
        output->silence();
        if (isRelay(output->port()))
            for (const MidiBytes& bytes : SoundingNotes::panic())
                send(asOsc(decodeMidi(bytes).value()));
    }
}

} // namespace fermata
