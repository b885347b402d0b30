#include "engine/io/connection/port_connection.h"

#include "model/text/names.h"

namespace fermata {

PortStatus PortConnection::status() const {
    const std::scoped_lock lock{stateMutex_};
    return {port_, direction_, state_, description_, messages_, preview_};
}

std::string PortConnection::title() const {
    const ProtocolInfo& protocol = describe(port_.protocol);
    const std::string place = protocol.addressForm == AddressForm::HostPort
                                  ? port_.address
                                  : inQuotes(port_.address.empty() ? "Fermata" : port_.address);
    return std::string{protocol.label} + (direction_ == Direction::In ? " input " : " output ") +
           place;
}

void PortConnection::setState(PortStatus::State state, const std::string& predicate) {
    std::string description = title() + " " + predicate;
    const std::scoped_lock lock{stateMutex_};
    state_ = state;
    description_ = std::move(description);
}

void PortConnection::setPreview(ServiceStatus preview) {
    const std::scoped_lock lock{stateMutex_};
    preview_ = std::move(preview);
}

} // namespace fermata
