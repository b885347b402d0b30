#pragma once

#include "model/messages/message.h"
#include "model/ports/protocols.h"

#include <string>

namespace fermata {

/// An output that something sends to.
struct Destination {
    Protocol protocol = Protocol::Osc;
    /// Empty for the first output of its protocol.
    std::string output;
};

inline Protocol protocolOf(const Message& message) {
    return message.isMidi() ? Protocol::Midi : Protocol::Osc;
}

inline Destination destinationOf(const Message& message) {
    return {protocolOf(message), message.port};
}

} // namespace fermata
