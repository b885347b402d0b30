#include "engine/io/osc/host_port.h"

#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"

namespace fermata {

Result<HostPort> parseHostPort(std::string_view text) {
    text = trimmed(text);
    const std::size_t colon = text.rfind(':');
    const bool hasHost = colon != std::string_view::npos;
    std::string_view host = hasHost ? text.substr(0, colon) : "127.0.0.1";
    if (host.starts_with('[') && host.ends_with(']'))
        host = host.substr(1, host.size() - 2);

    const auto port = parseWhole(hasHost ? text.substr(colon + 1) : text);
    if (host.empty() || !port || *port < 1 || *port > UINT16_MAX)
        return failure(inQuotes(text) + " is not HOST:PORT, with a port from 1 to 65535");
    return HostPort{std::string{host}, static_cast<std::uint16_t>(*port)};
}

} // namespace fermata
