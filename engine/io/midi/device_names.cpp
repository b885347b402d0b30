#include "engine/io/midi/device_names.h"

#include "model/text/letters.h"

namespace fermata {

std::string_view lastingName(std::string_view device) {
    const std::size_t space = device.find_last_not_of("0123456789:");
    if (space == std::string_view::npos || device[space] != ' ' ||
        device.find(':', space) == std::string_view::npos || !isDigit(device.back()))
        return device;
    return device.substr(0, space);
}

std::optional<std::string> findDevice(std::span<const std::string> devices,
                                      std::string_view wanted) {
    const std::string part = lowercase(lastingName(wanted));
    const bool wantsFermata = part.find("fermata") != std::string::npos;
    std::optional<std::string> best;
    for (const std::string& device : devices) {
        if (device == wanted)
            return device;
        const std::string name = lowercase(device);
        const bool isOwn = device.starts_with("Fermata-in") || device.starts_with("Fermata-out");
        if (name.find(part) == std::string::npos || (isOwn && !wantsFermata))
            continue;
        if (!best || (lastingName(name) == part && lowercase(lastingName(*best)) != part))
            best = device;
    }
    return best;
}

} // namespace fermata
