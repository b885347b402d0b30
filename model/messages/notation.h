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

/// Before an address, it gives their meanings to `$name` and `*` in the address, and to the words
/// of typed_values.h among the arguments. Without it, they are sent and heard as they are written.
inline constexpr std::string_view oscKeyword = "osc";

/// The one parser behind `parseMessage`, `parseInput` and `parseTrigger`.
Result<Message> parseNotation(std::string_view text, Usage usage);

/// Reads a word that is meant for a number, as an int or a float.
Result<Argument> parseNumber(const std::string& word);

/// All of a message that comes before its arguments.
std::string formatOpening(const Message& message);
/// One argument, as it is written in that message.
std::string formatArgumentAt(const Message& message, std::size_t position);

/// A string argument, in quotes if it would otherwise read back as something else.
std::string formatString(const std::string& text);

} // namespace fermata
