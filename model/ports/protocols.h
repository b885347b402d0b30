#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace fermata {

/// A kind of port. To add one, add a name here and a row to the table in protocols.cpp.
enum class Protocol { Osc, Midi };

/// What a port's address is.
enum class AddressForm {
    /// `HOST:PORT`, or a port number alone.
    HostPort,
    /// Any part of a device's name, or empty for a virtual port.
    DeviceName,
};

/// All that files, the editor and the command line need to know about a protocol.
struct ProtocolInfo {
    Protocol protocol;
    /// Its key in a file, and the stem of its options, as in `--osc-in`.
    std::string_view key;
    /// Its name in messages and menus.
    std::string_view label;
    AddressForm addressForm;
    /// The address of the port that a score gets if it lists none of this protocol. Without one,
    /// it gets no such port.
    std::optional<std::string_view> defaultInput;
    std::optional<std::string_view> defaultOutput;
};

/// One row for each `Protocol`, in the same order.
std::span<const ProtocolInfo> protocols();
const ProtocolInfo& describe(Protocol protocol);

} // namespace fermata
