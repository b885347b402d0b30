#include "model/messages/message.h"

#include "model/base/overloaded.h"
#include "model/messages/midi_forms.h"
#include "model/messages/notation.h"
#include "model/messages/osc_address.h"
#include "model/messages/typed_values.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/words.h"

#include <algorithm>

namespace fermata {
namespace {

std::string formatPrefix(const std::string& port) {
    if (port.empty())
        return {};
    const bool isBare = !needsQuotes(port) && port.find_first_of(":/") == std::string::npos;
    return (isBare ? port : quotedWord(port)) + ": ";
}

/// Whether it reads back the same only after the word `osc`.
bool needsOscKeyword(const Message& message) {
    return message.hasOpenAddress ||
           (!message.typed.empty() && message.typed.front().position < message.arguments.size());
}

Error missingParameter(const std::string& name, const Parameters& parameters) {
    std::vector<std::string_view> known;
    for (const auto& parameter : parameters)
        known.push_back(parameter.first);
    return {"$" + name + " is not one of its params" + suggestion(name, known)};
}

std::string plainText(const Argument& value) {
    const auto* text = std::get_if<std::string>(&value);
    return text ? *text : formatArgument(value);
}

Result<std::string> filledAddress(std::string_view address, const Parameters& parameters) {
    std::string filled;
    const char* copied = address.data();
    for (const std::string_view name : parametersInAddress(address)) {
        const auto parameter = parameters.find(name);
        if (parameter == parameters.end())
            return tl::make_unexpected(missingParameter(std::string{name}, parameters));
        const std::string text = plainText(parameter->second);
        if (needsQuotes(text) || text.find('$') != std::string::npos)
            return failure('$' + parameter->first + ": " + inQuotes(text) +
                           " cannot be part of an address");
        filled.append(copied, name.data() - 1) += text;
        copied = name.data() + name.size();
    }
    return filled.append(copied, address.data() + address.size());
}

/// Puts a parameter's value at `position`, as the type that is asked for there.
Result<void> fill(Message& message, std::size_t position, const Argument& value) {
    const auto put = [&](Argument fitted) { message.arguments[position] = std::move(fitted); };
    if (message.isMidi())
        return fitToField(value, midiForm(message.type).field(position)).map(put);
    const auto typed = std::ranges::find(message.typed, position, &TypedValue::position);
    if (typed == message.typed.end()) {
        put(value);
        return {};
    }
    // By way of its text, so that the float 0.1 becomes the double 0.1.
    return parseExactValue(typed->value, plainText(value)).map([&](const ExactValue& exact) {
        typed->value = exact;
        put(nearestArgument(exact));
    });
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

std::string formatOpening(const Message& message) {
    const std::string prefix = formatPrefix(message.port);
    if (message.type == MessageType::Go)
        return prefix + "go";
    if (message.isMidi())
        return prefix + std::string{midiForm(message.type).keyword};
    return prefix + (needsOscKeyword(message) ? std::string{oscKeyword} + ' ' : "") +
           (needsQuotes(message.address) ? quotedWord(message.address) : message.address);
}

std::string formatArgumentAt(const Message& message, std::size_t position) {
    const Argument& argument = message.arguments[position];
    if (const ExactValue* exact = exactValueAt(message, position))
        return formatTyped(*exact, argument);
    if (const auto* byte = std::get_if<std::int32_t>(&argument);
        byte && message.type == MessageType::Sysex)
        return hexByte(static_cast<unsigned char>(*byte));
    if (const auto* text = std::get_if<std::string>(&argument);
        text && needsOscKeyword(message) && splitTypedWord(*text))
        return quotedWord(*text);
    return formatArgument(argument);
}

std::string formatMessage(const Message& message) {
    std::string text = formatOpening(message);
    for (std::size_t position = 0; position < message.arguments.size(); ++position)
        text.append(1, ' ') += formatArgumentAt(message, position);
    return text;
}

std::vector<std::string> placeholdersIn(const Message& message) {
    std::vector<std::string> names;
    if (message.hasOpenAddress)
        for (const std::string_view name : parametersInAddress(message.address))
            names.emplace_back(name);
    for (const Argument& argument : message.arguments)
        if (const auto* placeholder = std::get_if<Placeholder>(&argument))
            names.push_back(placeholder->name);
    return names;
}

Result<Message> substitute(const Message& message, const Parameters& parameters) {
    Message filled = message;
    if (message.hasOpenAddress) {
        auto address = filledAddress(message.address, parameters);
        if (!address)
            return tl::make_unexpected(address.error());
        filled.address = std::move(*address);
        filled.hasOpenAddress = false;
    }
    for (std::size_t i = 0; i < message.arguments.size(); ++i) {
        const auto* placeholder = std::get_if<Placeholder>(&message.arguments[i]);
        if (!placeholder)
            continue;
        const auto parameter = parameters.find(placeholder->name);
        if (parameter == parameters.end())
            return tl::make_unexpected(missingParameter(placeholder->name, parameters));
        if (const auto done = fill(filled, i, parameter->second); !done)
            return failure('$' + placeholder->name + ": " + done.error().message);
    }
    return filled;
}

} // namespace fermata
