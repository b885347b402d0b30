#pragma once

#include "model/base/result.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace fermata {

/// `$pitch` in a written message: stands for the object's parameter.
struct Placeholder {
    std::string name;
    bool operator==(const Placeholder&) const = default;
};

/// `*` in a trigger: any value.
struct Wildcard {
    bool operator==(const Wildcard&) const = default;
};

using Argument = std::variant<std::int32_t, float, std::string, Placeholder, Wildcard>;

/// The value of an int or a float.
std::optional<double> numberIn(const Argument& argument);

/// As it is written in a message: `1`, `1.0`, `saw`, `"two words"`, `$pitch` or `*`.
std::string formatArgument(const Argument& argument);

/// An object's parameters: numbers or strings. Rules see the integers.
using Parameters = std::map<std::string, Argument, std::less<>>;

enum class MessageType {
    Osc,
    NoteOn,
    NoteOff,
    Controller,
    Program,
    Bend,
    Pressure,
    Sysex,
    Go,
    KeyPressure
};

/// An OSC argument of a type that `Argument` lacks: `true`, `double:0.1` or `int64:5`. The message
/// holds the nearest int or float in its place. For a placeholder, only the type counts.
struct TypedValue {
    std::size_t position = 0;
    std::variant<bool, double, std::int64_t> value;
    bool operator==(const TypedValue&) const = default;
};

/// An OSC or MIDI message, or GO, in the one notation of files, takes, traces and the editor.
struct Message {
    MessageType type = MessageType::Osc;
    /// The OSC address; empty otherwise.
    std::string address;
    /// For MIDI, the integers as written: the channel (1 to 16) first, or the bytes of a SysEx.
    std::vector<Argument> arguments;
    /// The `piano:` prefix: the output that it goes to, or the input that it came from.
    std::string port;
    /// In order of position. Empty if all the arguments are sent as they are, as `i`, `f` and `s`.
    std::vector<TypedValue> typed;
    /// Whether `$name` in the address stands for a parameter or, in a trigger, `*` for any part.
    bool hasOpenAddress = false;

    bool isMidi() const { return type != MessageType::Osc && type != MessageType::Go; }
    bool isNote() const { return type == MessageType::NoteOn || type == MessageType::NoteOff; }
    /// One number of a MIDI message that has no placeholders.
    std::int32_t field(std::size_t index) const { return std::get<std::int32_t>(arguments[index]); }
    bool operator==(const Message&) const = default;
};

/// Reads a message that a score sends. It may hold placeholders, and is never GO.
Result<Message> parseMessage(std::string_view text);

/// Reads a message that a performer sent, as in a take. It may be `go`, and has no placeholders.
/// A `#` on its own starts a comment.
Result<Message> parseInput(std::string_view text);

/// One line of text that reads back as exactly `message`.
std::string formatMessage(const Message& message);

/// The names of its placeholders, those in its address first.
std::vector<std::string> placeholdersIn(const Message& message);

/// `message` with its placeholders filled in. Fails if one is missing or unfit for its place.
Result<Message> substitute(const Message& message, const Parameters& parameters);

} // namespace fermata
