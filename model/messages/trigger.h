#pragma once

#include "model/messages/comparison.h"

namespace fermata {

/// The pattern that an interactive event listens for.
struct Trigger {
    /// May hold wildcards and, for MIDI, leave out its last fields.
    Message pattern;
    /// `cc * 64 up`: a pedal of reversed polarity.
    bool reversed = false;
    /// Tests of arguments that the pattern has wildcards for. An input must pass them all.
    std::vector<Comparison> comparisons;
    /// `cc * 64 latching`: a switch that stays down until the next press, so that each change is
    /// one.
    bool latching = false;

    /// Whether this is a controller with no value, which fires on presses rather than messages.
    bool isPedal() const {
        return pattern.type == MessageType::Controller && pattern.arguments.size() <= 2;
    }
    bool operator==(const Trigger&) const = default;
};

Result<Trigger> parseTrigger(std::string_view text);
std::string formatTrigger(const Trigger& trigger);

/// Whether `input` fits the pattern. For a pedal, any value of its controller fits: telling a
/// press from a release or a bounce needs the pedal's history, which the engine keeps.
bool matches(const Trigger& trigger, const Message& input);

/// The same without the trigger's comparisons.
bool matchesPattern(const Message& pattern, const Message& input);

/// Whether a MIDI message may have more numbers than the pattern. A SysEx may only if the pattern
/// ends with `*`, or has no bytes at all.
bool takesLongerMessages(const Message& pattern);

/// A value for the argument at `position` that passes the trigger's comparisons, if there is one.
std::optional<Argument> passingValue(const Trigger& trigger, std::size_t position);

/// What follows the pattern's own arguments in an input that starts like it.
std::optional<std::span<const Argument>> argumentsAfter(const Message& pattern,
                                                        const Message& input);

} // namespace fermata
