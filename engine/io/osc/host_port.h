#pragma once

#include "model/base/result.h"

#include <cstdint>
#include <string_view>

namespace fermata {

/// Where an OSC port is.
struct HostPort {
    std::string host;
    std::uint16_t port = 0;
    bool operator==(const HostPort&) const = default;
};

/// Reads `HOST:PORT`, `[IPV6]:PORT`, or a `PORT` alone, which is on 127.0.0.1. Nothing is looked
/// up.
Result<HostPort> parseHostPort(std::string_view text);

} // namespace fermata
