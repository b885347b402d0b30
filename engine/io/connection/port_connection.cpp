#include "engine/io/connection/port_connection.h"

#include "model/text/names.h"

namespace fermata {

PortStatus PortConnection::status() const {
    const std::scoped_lock lock{stateMutex_};
    return {port_, direction_, state_, description_, messages_};
}

std::string PortConnection::title() const {
    const std::string side = direction_ == Direction::In ? " input " : " output ";
    if (port_.protocol == Protocol::Osc)
        return "OSC" + side + port_.address;
    return "MIDI" + side + inQuotes(port_.address.empty() ? "Fermata" : port_.address);
}

void PortConnection::setState(PortStatus::State state, const std::string& predicate) {
    std::string description = title() + " " + predicate;
    const std::scoped_lock lock{stateMutex_};
    state_ = state;
    description_ = std::move(description);
}

} // namespace fermata
