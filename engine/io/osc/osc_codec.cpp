#include "engine/io/osc/osc_codec.h"

#include "model/messages/typed_values.h"
#include "model/text/letters.h"
#include "model/text/names.h"

#include <lo/lo.h>

#include <bit>
#include <cstring>
#include <memory>
#include <utility>

// liblo takes memory from the system for each message, which the timing thread must not. So all
// that Fermata sends and nearly all that it hears are written and read here, and liblo reads the
// rest.

namespace fermata {
namespace {

using namespace std::string_view_literals;
using LoMessage = std::unique_ptr<void, decltype(&lo_message_free)>;

constexpr std::string_view bundleMark = "#bundle\0"sv;
constexpr std::size_t bundleHeaderSize = 16;
constexpr int deepestBundle = 32;

/// liblo's arguments are aligned to four bytes only.
template <class Value>
Value load(const void* data) {
    Value value;
    std::memcpy(&value, data, sizeof value);
    return value;
}

std::string hexadecimal(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes)
        text += hexByte(static_cast<unsigned char>(byte));
    return text;
}

Argument toArgument(char type, const void* data) {
    const auto* bytes = static_cast<const char*>(data);
    switch (type) {
    case LO_INT32: return load<std::int32_t>(data);
    case LO_INT64: return nearestArgument(load<std::int64_t>(data));
    case LO_FLOAT: return nearestArgument(double{load<float>(data)});
    case LO_DOUBLE: return nearestArgument(load<double>(data));
    case LO_STRING:
    case LO_SYMBOL: return std::string{bytes};
    case LO_CHAR: return std::string(*bytes == '\0' ? 0 : 1, *bytes);
    case LO_BLOB: return hexadecimal({bytes + 4, load<std::uint32_t>(data)});
    case LO_MIDI: return hexadecimal({bytes, 4});
    case LO_TIMETAG: return nearestArgument(lo_timetag_diff(load<lo_timetag>(data), {0, 0}));
    case LO_TRUE:
    case LO_INFINITUM: return 1;
    case LO_FALSE: return 0;
    default: return std::string{"nil"};
    }
}

/// Takes a string, its zero and its padding off `bytes`.
std::optional<std::string_view> takeString(std::string_view& bytes) {
    const std::size_t length = bytes.find('\0');
    if (length == std::string_view::npos || (length / 4 + 1) * 4 > bytes.size())
        return std::nullopt;
    return std::exchange(bytes, bytes.substr((length / 4 + 1) * 4)).substr(0, length);
}

std::uint32_t wordAt(std::string_view bytes) {
    std::uint32_t word = 0;
    for (const char byte : bytes.substr(0, 4))
        word = word << 8U | static_cast<unsigned char>(byte);
    return word;
}

void addWord(std::uint32_t word, std::vector<unsigned char>& bytes) {
    for (const unsigned shift : {24U, 16U, 8U, 0U})
        bytes.push_back(static_cast<unsigned char>(word >> shift));
}

/// Up to its first zero, and then at least one zero to fill a word.
void addString(std::string_view text, std::vector<unsigned char>& bytes) {
    text = text.substr(0, text.find('\0'));
    bytes.insert(bytes.end(), text.begin(), text.end());
    bytes.resize(bytes.size() + 4 - text.size() % 4);
}

/// Adds its bytes, and returns its type.
char addExact(const ExactValue& value, std::vector<unsigned char>& bytes) {
    if (const auto* truth = std::get_if<bool>(&value))
        return *truth ? LO_TRUE : LO_FALSE;
    const auto* number = std::get_if<double>(&value);
    const auto bits = number ? std::bit_cast<std::uint64_t>(*number)
                             : std::bit_cast<std::uint64_t>(std::get<std::int64_t>(value));
    addWord(static_cast<std::uint32_t>(bits >> 32U), bytes);
    addWord(static_cast<std::uint32_t>(bits), bytes);
    return number ? LO_DOUBLE : LO_INT64;
}

/// The same. A placeholder or a wildcard goes as the string that it is written as.
char addPlain(const Argument& argument, std::vector<unsigned char>& bytes) {
    if (const auto* whole = std::get_if<std::int32_t>(&argument)) {
        addWord(std::bit_cast<std::uint32_t>(*whole), bytes);
        return LO_INT32;
    }
    if (const auto* decimal = std::get_if<float>(&argument)) {
        addWord(std::bit_cast<std::uint32_t>(*decimal), bytes);
        return LO_FLOAT;
    }
    if (const auto* text = std::get_if<std::string>(&argument))
        addString(*text, bytes);
    else
        addString(formatArgument(argument), bytes);
    return LO_STRING;
}

/// Nothing unless they are well formed, and all of the types `i`, `f` and `s`.
std::optional<std::vector<Argument>> plainArguments(std::string_view types,
                                                    std::string_view bytes) {
    if (!types.starts_with(','))
        return std::nullopt;
    std::vector<Argument> arguments;
    for (const char type : types.substr(1)) {
        const std::string_view rest = bytes;
        if ((type == LO_INT32 || type == LO_FLOAT) && bytes.size() >= 4) {
            const std::uint32_t word = wordAt(bytes);
            bytes.remove_prefix(4);
            if (type == LO_INT32)
                arguments.emplace_back(std::bit_cast<std::int32_t>(word));
            else
                arguments.emplace_back(nearestArgument(double{std::bit_cast<float>(word)}));
        } else if (const auto text = type == LO_STRING ? takeString(bytes) : std::nullopt;
                   text &&
                   rest.find_first_not_of('\0', text->size()) >= rest.size() - bytes.size()) {
            arguments.emplace_back(std::string{*text});
        } else {
            return std::nullopt;
        }
    }
    return bytes.empty() ? std::optional{std::move(arguments)} : std::nullopt;
}

/// A message that liblo can read. It knows neither colours, which become ints, nor arrays, whose
/// values become arguments.
std::string forLiblo(std::string_view types, std::string_view arguments) {
    std::string bytes{"/\0\0\0"sv};
    for (const char type : types)
        if (type != '[' && type != ']')
            bytes += type == 'r' ? 'i' : type;
    return bytes.append(4 - bytes.size() % 4, '\0').append(arguments);
}

Result<void> decodeMessage(std::string_view bytes, std::vector<Message>& messages) {
    if (!bytes.starts_with('/'))
        return failure("it is not OSC");
    const auto address = takeString(bytes);
    // The oldest senders leave out the types when there are no arguments.
    const auto types = bytes.empty() ? "," : takeString(bytes);
    if (!address || !types)
        return failure("it is truncated");

    if (auto arguments = plainArguments(*types, bytes)) {
        messages.push_back({.address = std::string{*address}, .arguments = std::move(*arguments)});
        return {};
    }

    std::string readable = forLiblo(*types, bytes);
    const LoMessage decoded{lo_message_deserialise(readable.data(), readable.size(), nullptr),
                            lo_message_free};
    if (!decoded)
        return failure("the arguments of " + inQuotes(*address) + " are truncated or malformed");

    Message& message = messages.emplace_back(Message{.address = std::string{*address}});
    const std::string_view decodedTypes = lo_message_get_types(decoded.get());
    lo_arg* const* const values = lo_message_get_argv(decoded.get());
    for (std::size_t i = 0; i < decodedTypes.size(); ++i)
        message.arguments.push_back(toArgument(decodedTypes[i], values[i]));
    return {};
}

Result<void> decodeElement(std::string_view bytes, int depth, std::vector<Message>& messages) {
    if (!bytes.starts_with(bundleMark))
        return decodeMessage(bytes, messages);
    if (depth == deepestBundle)
        return failure("its bundles are nested deeper than the limit of 32");
    if (bytes.size() < bundleHeaderSize)
        return failure("its bundle is truncated");

    for (bytes.remove_prefix(bundleHeaderSize); !bytes.empty();) {
        const std::size_t size = wordAt(bytes);
        if (bytes.size() < 4 || size > bytes.size() - 4)
            return failure("its bundle is truncated");
        if (auto decoded = decodeElement(bytes.substr(4, size), depth + 1, messages); !decoded)
            return decoded;
        bytes.remove_prefix(4 + size);
    }
    return {};
}

} // namespace

void encodeOsc(const Message& message, std::vector<unsigned char>& bytes) {
    addString(message.address, bytes);
    const std::size_t count = message.arguments.size();
    const std::size_t firstType = bytes.size() + 1;
    bytes.push_back(',');
    bytes.resize(bytes.size() + count + 4 - (count + 1) % 4);
    for (std::size_t position = 0; position < count; ++position) {
        const ExactValue* exact = exactValueAt(message, position);
        const char type =
            exact ? addExact(*exact, bytes) : addPlain(message.arguments[position], bytes);
        bytes[firstType + position] = static_cast<unsigned char>(type);
    }
}

Result<std::vector<Message>> decodeOsc(std::span<const char> packet) {
    std::vector<Message> messages;
    return decodeElement({packet.data(), packet.size()}, 0, messages).map([&] {
        return std::move(messages);
    });
}

} // namespace fermata
