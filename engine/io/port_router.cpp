#include "engine/io/port_router.h"

#include "model/ports/destination.h"

#include <algorithm>

namespace fermata {
namespace {

bool needsAName(const Port& port, const std::vector<InputConnection*>& inputs) {
    const auto isAlike = [&](const InputConnection* other) {
        return other->port().protocol == port.protocol && other->port().name.empty();
    };
    return port.name.empty() && describe(port.protocol).addressForm == AddressForm::DeviceName &&
           std::ranges::count_if(inputs, isAlike) > 1;
}

} // namespace

PortRouter::PortRouter(const std::vector<InputConnection*>& inputs,
                       std::vector<OutputConnection*> outputs)
    : outputs_(std::move(outputs)) {
    const auto freshName = [&](Protocol protocol) {
        for (int number = 1;; ++number) {
            std::string name = std::string{describe(protocol).key} + std::to_string(number);
            if (std::ranges::find(sources_, name, &Source::name) == sources_.end())
                return name;
        }
    };
    std::vector<InputConnection*> heard = inputs;
    for (OutputConnection* output : outputs_)
        if (InputConnection* replies = output->replies())
            heard.push_back(replies);
    for (InputConnection* connection : heard) {
        sources_.push_back({connection, connection->port().name});
        if (const auto descriptor = connection->descriptor())
            descriptors_.push_back(*descriptor);
    }
    for (Source& source : sources_)
        if (const Port& port = source.connection->port(); needsAName(port, inputs))
            source.name = freshName(port.protocol);
}

OutputConnection* PortRouter::outputFor(const Message& message) const {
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

void PortRouter::route(const Message& message, Outbox& outbox) const {
    OutputConnection* output = outputFor(message);
    if (output == nullptr)
        return;
    if (const std::optional<Message> relayed = output->relay(message))
        route(*relayed, outbox);
    else
        outbox.add(*output, message);
}

void PortRouter::silence(Outbox& outbox) const {
    for (OutputConnection* output : outputs_)
        for (const Message& message : output->silence())
            route(message, outbox);
}

} // namespace fermata
