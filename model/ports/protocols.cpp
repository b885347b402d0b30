#include "model/ports/protocols.h"

#include <array>

namespace fermata {
namespace {

constexpr std::array protocolTable{
    ProtocolInfo{Protocol::Osc, "osc", "OSC", AddressForm::HostPort, "127.0.0.1:7401",
                 "127.0.0.1:7400"},
    ProtocolInfo{Protocol::Midi, "midi", "MIDI", AddressForm::DeviceName, "", ""},
};

consteval bool isInOrder() {
    for (std::size_t row = 0; row < protocolTable.size(); ++row)
        if (static_cast<std::size_t>(protocolTable.at(row).protocol) != row)
            return false;
    return true;
}
static_assert(isInOrder(), "The rows must be in the order of `Protocol`.");

} // namespace

std::span<const ProtocolInfo> protocols() {
    return protocolTable;
}

const ProtocolInfo& describe(Protocol protocol) {
    return protocolTable.at(static_cast<std::size_t>(protocol));
}

} // namespace fermata
