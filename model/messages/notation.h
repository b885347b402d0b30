#pragma once

#include "model/messages/message.h"

namespace fermata {

/// What a line of the notation is for, which decides the special words that it may hold.
enum class Usage {
    /// `$name`.
    Sent,
    /// `go`, and a comment.
    Heard,
    /// `go`, `*`, and MIDI messages without their last fields.
    Pattern,
};

/// The one parser behind `parseMessage`, `parseInput` and `parseTrigger`.
Result<Message> parseNotation(std::string_view text, Usage usage);

/// Reads a word that is meant for a number, as an int or a float.
Result<Argument> parseNumber(const std::string& word);

/// A string argument, in quotes if it would otherwise read back as something else.
std::string formatString(const std::string& text);

} // namespace fermata
