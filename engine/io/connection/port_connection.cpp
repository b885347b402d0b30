#include "engine/io/connection/port_connection.h"

#include "model/text/names.h"

#include <algorithm>
#include <utility>

namespace fermata {

PortStatus PortConnection::status() const {
    const std::scoped_lock lock{stateMutex_};
    return {port_, direction_, state_, description_, messages_, preview_, isAmbiguous_};
}

std::string PortConnection::title() const {
    const ProtocolInfo& protocol = describe(port_.protocol);
    const std::string place = protocol.addressForm == AddressForm::HostPort
                                  ? port_.address
                                  : inQuotes(port_.address.empty() ? "Fermata" : port_.address);
    return std::string{protocol.label} + (direction_ == Direction::In ? " input " : " output ") +
           place;
}

void PortConnection::setState(PortStatus::State state, const std::string& predicate,
                              bool isAmbiguous) {
    std::string description = title() + " " + predicate;
    const std::scoped_lock lock{stateMutex_};
    state_ = state;
    isAmbiguous_ = isAmbiguous;
    description_ = std::move(description);
}

void PortConnection::notify(const std::string& predicate) {
    std::string notice = title() + " " + predicate;
    const std::scoped_lock lock{stateMutex_};
    if (std::ranges::count(notices_, notice) == 0)
        notices_.push_back(std::move(notice));
}

std::vector<std::string> PortConnection::takeNotices() {
    const std::scoped_lock lock{stateMutex_};
    return std::exchange(notices_, {});
}

void PortConnection::setPreview(ServiceStatus preview) {
    const std::scoped_lock lock{stateMutex_};
    preview_ = std::move(preview);
}

} // namespace fermata
