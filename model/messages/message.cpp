#include "model/messages/message.h"

#include "model/base/overloaded.h"
#include "model/messages/midi_forms.h"
#include "model/messages/notation.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/words.h"

namespace fermata {
namespace {

std::string formatPrefix(const std::string& port) {
    if (port.empty())
        return {};
    const bool isBare = !needsQuotes(port) && port.find_first_of(":/") == std::string::npos;
    return (isBare ? port : quotedWord(port)) + ": ";
}

std::string formatHead(const Message& message) {
    if (message.type == MessageType::Go)
        return "go";
    if (message.isMidi())
        return std::string{midiForm(message.type).keyword};
    return needsQuotes(message.address) ? quotedWord(message.address) : message.address;
}

Error missingParameter(const std::string& name, const Parameters& parameters) {
    std::vector<std::string_view> known;
    for (const auto& parameter : parameters)
        known.push_back(parameter.first);
    return {"$" + name + " is not one of its params" + suggestion(name, known)};
}

} // namespace

std::optional<double> numberIn(const Argument& argument) {
    if (const auto* whole = std::get_if<std::int32_t>(&argument))
        return *whole;
    if (const auto* decimal = std::get_if<float>(&argument))
        return *decimal;
    return std::nullopt;
}

std::string formatArgument(const Argument& argument) {
    return std::visit(Overloaded{[](std::int32_t whole) { return std::to_string(whole); },
                                 [](float decimal) { return formatDecimal(decimal); },
                                 [](const std::string& text) { return formatString(text); },
                                 [](const Placeholder& parameter) { return '$' + parameter.name; },
                                 [](Wildcard) { return std::string{"*"}; }},
                      argument);
}

Result<Message> parseMessage(std::string_view text) {
    return parseNotation(text, Usage::Sent);
}

Result<Message> parseInput(std::string_view text) {
    return parseNotation(text, Usage::Heard);
}

std::string formatMessage(const Message& message) {
    std::string text = formatPrefix(message.port) + formatHead(message);
    for (const Argument& argument : message.arguments) {
        const auto* byte =
            message.type == MessageType::Sysex ? std::get_if<std::int32_t>(&argument) : nullptr;
        text += ' ';
        text += byte ? hexByte(static_cast<unsigned char>(*byte)) : formatArgument(argument);
    }
    return text;
}

Result<Message> substitute(const Message& message, const Parameters& parameters) {
    Message filled = message;
    for (std::size_t i = 0; i < message.arguments.size(); ++i) {
        const auto* placeholder = std::get_if<Placeholder>(&message.arguments[i]);
        if (!placeholder)
            continue;
        const auto parameter = parameters.find(placeholder->name);
        if (parameter == parameters.end())
            return tl::make_unexpected(missingParameter(placeholder->name, parameters));
        auto value = message.isMidi()
                         ? fitToField(parameter->second, midiForm(message.type).field(i))
                         : parameter->second;
        if (!value)
            return failure('$' + placeholder->name + ": " + value.error().message);
        filled.arguments[i] = std::move(*value);
    }
    return filled;
}

} // namespace fermata
