#pragma once

#include "engine/io/connection/port_status.h"

#include <QString>

#include <vector>

namespace fermata::ui {

struct AddressChoice {
    QString label;
    std::string address;
};

/// What the menu beside a port's address offers.
struct DeviceChoices {
    /// The addresses that need no device, such as a virtual port.
    std::vector<AddressChoice> builtIn;
    std::vector<std::string> connected;
};

/// For a protocol whose addresses name devices.
DeviceChoices deviceChoicesFor(Protocol protocol, Direction direction);

} // namespace fermata::ui
