#pragma once

#include "model/messages/message.h"

/// The OSC types beyond `i`, `f` and `s`, which only a message that starts with `osc` can have.
namespace fermata {

using ExactValue = decltype(TypedValue::value);

/// A word such as `double:0.1`, taken apart.
struct TypedWord {
    /// Any value of the type.
    ExactValue type;
    std::string_view value;
};

/// Nothing unless `word` is `true` or `false`, or starts with `bool:`, `double:` or `int64:`.
std::optional<TypedWord> splitTypedWord(std::string_view word);

/// Reads `text` as a value of the same type as `type`.
Result<ExactValue> parseExactValue(const ExactValue& type, std::string_view text);

/// The word for `value`, or for its type and the placeholder if `argument` is one.
std::string formatTyped(const ExactValue& value, const Argument& argument);

/// What the same value is read as when it comes in: an int if it fits, and else a finite float.
Argument nearestArgument(const ExactValue& value);

/// Null if the argument at `position` is sent as it is.
const ExactValue* exactValueAt(const Message& message, std::size_t position);

} // namespace fermata
