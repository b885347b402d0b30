#pragma once

#include <string>

namespace fermata {

enum class Protocol { Osc, Midi };

/// An output that something sends to.
struct Destination {
    Protocol protocol = Protocol::Osc;
    /// Empty for the first output of its protocol.
    std::string output;
};

} // namespace fermata
