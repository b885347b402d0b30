#include "engine/live/remote/learn.h"

#include <cmath>

namespace fermata {
namespace {

constexpr std::int32_t bankSelect = 0;
constexpr std::int32_t bankSelectFine = 32;
constexpr std::int32_t topValue = 127;
constexpr std::int32_t halfway = 64;

/// The first `count` arguments of `input`, on any port.
Trigger openingOf(const Message& input, std::size_t count) {
    Trigger trigger{{.type = input.type, .address = input.address, .arguments = input.arguments}};
    trigger.pattern.arguments.resize(count);
    return trigger;
}

/// Whole numbers and strings say which button it is. Fractions say only how hard or how far.
std::optional<Trigger> oscTrigger(const Message& input) {
    const Trigger address = openingOf(input, 0);
    if (!matches(address, input))
        return std::nullopt;
    Trigger trigger = openingOf(input, input.arguments.size());
    for (Argument& argument : trigger.pattern.arguments)
        if (const auto number = numberIn(argument); number && std::trunc(*number) != *number)
            argument = Wildcard{};
    return trigger.pattern.arguments == std::vector<Argument>{Wildcard{}} ? address : trigger;
}

} // namespace

std::optional<Trigger> Learn::hear(const Message& input) {
    if (input.address.starts_with("/fermata/"))
        return std::nullopt;
    switch (input.type) {
    case MessageType::Osc: return oscTrigger(input);
    case MessageType::Controller: return hearController(input);
    case MessageType::Program:
    case MessageType::Sysex: return openingOf(input, input.arguments.size());
    case MessageType::NoteOn:
        return numberIn(input.arguments.back()) > 0.0 ? std::optional{openingOf(input, 2)}
                                                      : std::nullopt;
    default: return std::nullopt;
    }
}

std::optional<Trigger> Learn::hearController(const Message& input) {
    if (input.field(1) == bankSelect ||
        input.field(1) == bankSelectFine) // A program change will follow.
        return std::nullopt;
    const std::int32_t value = input.field(2);
    const auto [entry, isFirst] = firstValues_.try_emplace({input.field(0), input.field(1)}, value);
    Trigger pedal = openingOf(input, 2);
    if (isFirst)
        return value == topValue ? std::optional{pedal} : std::nullopt;

    const std::int32_t change = value - entry->second;
    if (change == 0) // A button that always sends one value.
        return openingOf(input, 3);
    // A switch has jumped back to its rest. A continuous pedal is still moving away from it.
    pedal.reversed = std::abs(change) >= halfway ? change > 0 : change < 0;
    return pedal;
}

} // namespace fermata
