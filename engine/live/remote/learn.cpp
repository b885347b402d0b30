#include "engine/live/remote/learn.h"

#include <algorithm>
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

std::optional<Trigger> Learn::hear(const Message& input, Time now) {
    if (input.address.starts_with("/fermata/"))
        return std::nullopt;
    switch (input.type) {
    case MessageType::Osc: return oscTrigger(input);
    case MessageType::Controller: return hearController(input, now);
    case MessageType::Program:
    case MessageType::Sysex: return openingOf(input, input.arguments.size());
    case MessageType::NoteOn:
        return numberIn(input.arguments.back()) > 0.0 ? std::optional{openingOf(input, 2)}
                                                      : std::nullopt;
    default: return std::nullopt;
    }
}

std::optional<Trigger> Learn::hearController(const Message& input, Time now) {
    if (input.field(1) == bankSelect ||
        input.field(1) == bankSelectFine) // A program change will follow.
        return std::nullopt;
    const std::int32_t value = input.field(2);
    const auto [entry, isFirst] =
        controllers_.try_emplace({input.field(0), input.field(1)}, Controller{value, now});
    if (isFirst)
        return std::nullopt;

    Controller& before = entry->second;
    const std::int32_t change = value - before.value;
    if (change == 0) // A switch that sends no release, or a button that always sends one value.
        return openingOf(input, value == topValue ? 2 : 3);
    const bool isJump = std::abs(change) >= halfway;
    if (isJump && now - before.heard > longestTap) {
        before = {value, now, before.loneJumps + 1};
        return std::nullopt;
    }
    // A switch has jumped back to its rest. A continuous pedal is still moving away from it, unless
    // it began at the very top.
    Trigger pedal = openingOf(input, 2);
    pedal.reversed = isJump ? change > 0 : change < 0 && before.value != topValue;
    return pedal;
}

std::optional<Trigger> Learn::conclude(Time now) const {
    for (const auto& [place, controller] : controllers_)
        if (controller.loneJumps >= 2 && now - controller.heard > longestTap)
            return Trigger{.pattern = {.type = MessageType::Controller,
                                       .arguments = {place.first, place.second}},
                           .latching = true};
    return std::nullopt;
}

Learn::Step Learn::step(Time now) const {
    if (controllers_.empty())
        return Step::Press;
    const bool isRecent = std::ranges::any_of(
        controllers_, [&](const auto& entry) { return now - entry.second.heard <= longestTap; });
    return isRecent ? Step::Wait : Step::TapAgain;
}

} // namespace fermata
