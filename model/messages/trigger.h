#pragma once

#include "model/messages/message.h"

#include <span>

namespace fermata {

/// The pattern that an interactive event listens for.
struct Trigger {
    /// May hold wildcards and, for MIDI, leave out its last fields.
    Message pattern;
    /// `cc * 64 up`: a pedal of reversed polarity.
    bool reversed = false;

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

/// What follows the pattern's own arguments in an input that starts like it.
std::optional<std::span<const Argument>> argumentsAfter(const Message& pattern,
                                                        const Message& input);

} // namespace fermata
