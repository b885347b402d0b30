#pragma once

#include "model/base/extras.h"
#include "model/ports/protocols.h"

#include <string>

namespace fermata {

/// An input or an output, as the score names it.
struct Port {
    Protocol protocol = Protocol::Osc;
    /// In the `AddressForm` of its protocol.
    std::string address;
    /// What messages call it, as in `piano: note_on 1 60 90`. May be empty.
    std::string name;
    Extras extras;
    bool operator==(const Port&) const = default;
};

} // namespace fermata
