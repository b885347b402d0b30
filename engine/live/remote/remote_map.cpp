#include "engine/live/remote/remote_map.h"

#include "engine/core/inputs/control.h"

#include <algorithm>
#include <cmath>

namespace fermata {
namespace {

/// In hundredths, which keeps takes legible.
double speedOfFader(const Message& controller) {
    const double fromCentre = numberIn(controller.arguments.back()).value() - 64;
    return std::round(100 * std::exp2(fromCentre / (fromCentre > 0 ? 63 : 64))) / 100;
}

} // namespace

bool RemoteMap::claims(const Message& input) const {
    const auto fits = [&](const RemoteMapping& mapping) { return matches(mapping.trigger, input); };
    return std::ranges::any_of(mappings_, fits) && !control::commandIn(input);
}

std::optional<Message> RemoteMap::translate(const Message& input, Time time) {
    const Input heard = pedals_.hear(input, time);
    for (const RemoteMapping& mapping : mappings_) {
        if (!mapping.command.followsFader() && heard.fires(mapping.trigger))
            return control::messageOf(mapping.command);
        if (mapping.command.followsFader() && matches(mapping.trigger, input))
            return control::speed(speedOfFader(input));
    }
    return std::nullopt;
}

} // namespace fermata
