#include "engine/core/inputs/input.h"

#include <utility>

namespace fermata {
namespace {

constexpr std::int32_t fullyDown = 127;
constexpr std::int32_t pressedFrom = 64;
constexpr std::int32_t releasedBelow = 32;

} // namespace

bool Pedals::Pedal::isPressedBy(std::int32_t next, Time time, Millis guard) {
    isRested = isRested || (lowSince && time - *lowSince >= guard);
    const bool rises = value < pressedFrom && next >= pressedFrom;
    const bool isPress = (rises && isRested) || (value == fullyDown && next == fullyDown);
    isRested = isRested && !rises;
    lowSince = next < releasedBelow ? std::optional{lowSince.value_or(time)} : std::nullopt;
    value = next;
    return isPress;
}

bool Pedals::Latch::isPressedBy(std::int32_t next, Time time, Millis guard) {
    const bool isRepeated = std::exchange(value, next) == next && (next == 0 || next == fullyDown);
    const bool isBetween = next >= releasedBelow && next < pressedFrom;
    if (isBetween || std::exchange(isOn, next >= pressedFrom) == (next >= pressedFrom))
        return isRepeated;
    const std::optional<Time> before = std::exchange(changed, time);
    return !before || time - *before >= guard;
}

Input Pedals::hear(const Message& message, Time time) {
    if (message.type != MessageType::Controller)
        return {message};
    auto& [upright, mirrored, latch] = pedals_[{message.port, message.field(0), message.field(1)}];
    return {message, upright.isPressedBy(message.field(2), time, guard_),
            mirrored.isPressedBy(fullyDown - message.field(2), time, guard_),
            latch.isPressedBy(message.field(2), time, guard_)};
}

} // namespace fermata
