#pragma once

#include "model/base/extras.h"
#include "model/ports/protocols.h"

#include <optional>
#include <string>

namespace fermata {

/// An input or an output, as the score names it.
struct Port {
    /// The limits of `rate`, apart from 0.
    static constexpr int lowestRate = 100;
    static constexpr int highestRate = 10'000'000;

    Protocol protocol = Protocol::Osc;
    /// In the `AddressForm` of its protocol.
    std::string address;
    /// What messages call it, as in `piano: note_on 1 60 90`. May be empty.
    std::string name;
    Extras extras;
    /// For an OSC output: what comes back to the port that it sends from is heard as input.
    bool hearsReplies = false;
    /// For a MIDI output: the bytes that it may be sent in a second, with 0 for no limit. Without
    /// one, the device decides.
    std::optional<int> rate;
    bool operator==(const Port&) const = default;
};

} // namespace fermata
