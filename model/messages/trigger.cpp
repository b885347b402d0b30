#include "model/messages/trigger.h"

#include "model/messages/midi_forms.h"
#include "model/messages/notation.h"
#include "model/messages/osc_address.h"
#include "model/text/letters.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::size_t velocityField = 2;

bool fits(const Argument& wanted, const Argument& given) {
    if (std::holds_alternative<Wildcard>(wanted))
        return true;
    const auto number = numberIn(wanted);
    return number ? number == numberIn(given) : wanted == given;
}

bool startsLike(const Message& pattern, const Message& input) {
    return pattern.arguments.size() <= input.arguments.size() &&
           std::equal(pattern.arguments.begin(), pattern.arguments.end(), input.arguments.begin(),
                      fits);
}

bool isFromItsPort(const Message& pattern, const Message& input) {
    return pattern.port.empty() || pattern.port == input.port;
}

bool hasItsAddress(const Message& pattern, const Message& input) {
    return pattern.hasOpenAddress ? fitsAddress(pattern.address, input.address)
                                  : pattern.address == input.address;
}

/// What a button sends when it is let go.
bool isRelease(const Argument& argument) {
    const auto* text = std::get_if<std::string>(&argument);
    return text ? lowercase(*text) == "false" : numberIn(argument) == 0.0;
}

bool hasZeroVelocity(const Message& note) {
    return note.type == MessageType::NoteOn && note.arguments.size() > velocityField &&
           numberIn(note.arguments[velocityField]) == 0.0;
}

bool matchesOsc(const Message& pattern, const Message& input) {
    if (input.type != MessageType::Osc || !hasItsAddress(pattern, input))
        return false;
    if (pattern.arguments.empty())
        return input.arguments.empty() || !isRelease(input.arguments.front());
    return std::ranges::equal(pattern.arguments, input.arguments, fits);
}

bool matchesMidi(const Message& pattern, const Message& input) {
    // A note-on without velocity is a note-off, unless the pattern asks for that very message.
    const bool isNoteOff = hasZeroVelocity(input) && !hasZeroVelocity(pattern);
    return pattern.type == (isNoteOff ? MessageType::NoteOff : input.type) &&
           startsLike(pattern, input) &&
           (takesLongerMessages(pattern) || pattern.arguments.size() == input.arguments.size());
}

Result<Trigger> parsePattern(std::string_view text) {
    text = trimmed(text);
    const std::size_t lastBlank = text.find_last_of(" \t");
    const std::string last =
        lastBlank == std::string_view::npos ? "" : lowercase(text.substr(lastBlank + 1));
    if (last == "up" || last == "latching")
        if (auto pattern = parseNotation(text.substr(0, lastBlank), Usage::Pattern);
            pattern && pattern->isMidi()) {
            Trigger trigger{.pattern = std::move(*pattern),
                            .reversed = last == "up",
                            .latching = last == "latching"};
            if (!trigger.isPedal())
                return failure(trigger.reversed
                                   ? "up only reverses a pedal, as in cc * 64 up"
                                   : "only a pedal can be latching, as in cc * 64 latching");
            return trigger;
        }
    return parseNotation(text, Usage::Pattern).map([](Message pattern) {
        return Trigger{std::move(pattern)};
    });
}

Result<Trigger> withComparisons(Trigger trigger, std::vector<Comparison> comparisons) {
    trigger.comparisons = std::move(comparisons);
    for (const Comparison& comparison : trigger.comparisons) {
        if (trigger.pattern.type == MessageType::Sysex)
            return failure("the bytes of a sysex cannot be compared");
        if (!passingValue(trigger, comparison.position))
            return failure("no value that could come passes this comparison");
    }
    return trigger;
}

} // namespace

Result<Trigger> parseTrigger(std::string_view text) {
    return takeComparisons(text).and_then([](Compared compared) {
        return parsePattern(compared.pattern).and_then([&](Trigger trigger) {
            return withComparisons(std::move(trigger), std::move(compared.comparisons));
        });
    });
}

std::string formatTrigger(const Trigger& trigger) {
    return formatCompared(trigger.pattern, trigger.comparisons) + (trigger.latching   ? " latching"
                                                                   : trigger.reversed ? " up"
                                                                                      : "");
}

bool matches(const Trigger& trigger, const Message& input) {
    return matchesPattern(trigger.pattern, input) &&
           std::ranges::all_of(trigger.comparisons, [&](const Comparison& comparison) {
               return comparison.admits(input.arguments[comparison.position]);
           });
}

bool takesLongerMessages(const Message& pattern) {
    if (pattern.type != MessageType::Sysex)
        return pattern.isMidi();
    return pattern.arguments.empty() || std::holds_alternative<Wildcard>(pattern.arguments.back());
}

bool matchesPattern(const Message& pattern, const Message& input) {
    if (!isFromItsPort(pattern, input))
        return false;
    if (pattern.type == MessageType::Go)
        return input.type == MessageType::Go;
    return pattern.isMidi() ? matchesMidi(pattern, input) : matchesOsc(pattern, input);
}

std::optional<Argument> passingValue(const Trigger& trigger, std::size_t position) {
    const Message& pattern = trigger.pattern;
    const bool isVelocity = pattern.type == MessageType::NoteOn && position == velocityField;
    const auto passes = [&](const Argument& value) {
        return (!pattern.isMidi() || fitToField(value, midiForm(pattern.type).field(position))) &&
               (!isVelocity || numberIn(value) != 0.0) &&
               std::ranges::all_of(trigger.comparisons, [&](const Comparison& comparison) {
                   return comparison.position != position || comparison.admits(value);
               });
    };
    std::vector<double> candidates;
    candidates.reserve(trigger.comparisons.size() + 1);
    for (const Comparison& comparison : trigger.comparisons)
        candidates.push_back(numberIn(comparison.bound).value());
    candidates.push_back(1); // In every MIDI field, for when the bounds are beyond it.
    for (const double candidate : candidates)
        for (Argument& value : numbersAround(candidate))
            if (passes(value))
                return std::move(value);
    return std::nullopt;
}

std::optional<std::span<const Argument>> argumentsAfter(const Message& pattern,
                                                        const Message& input) {
    if (pattern.type != input.type || !hasItsAddress(pattern, input) ||
        !isFromItsPort(pattern, input) || !startsLike(pattern, input))
        return std::nullopt;
    return std::span{input.arguments}.subspan(pattern.arguments.size());
}

} // namespace fermata
