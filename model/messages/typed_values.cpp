#include "model/messages/typed_values.h"

#include "model/base/overloaded.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

namespace fermata {
namespace {

/// In the order of `ExactValue`.
constexpr std::array<std::string_view, 3> typePrefixes{"bool:", "double:", "int64:"};
constexpr std::array<ExactValue, 3> typeExamples{false, 0.0, std::int64_t{0}};

/// Digits are read as they are, since a double would lose the last of them.
std::optional<std::int64_t> parseInt64(std::string_view text) {
    if (!looksLikeNumber(text))
        return std::nullopt;
    if (text.find_first_of(".eE") != std::string_view::npos)
        return parseWhole(text);
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    std::int64_t value = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), value);
    return read.ec == std::errc{} ? std::optional{value} : std::nullopt;
}

} // namespace

std::optional<TypedWord> splitTypedWord(std::string_view word) {
    const std::string lower = lowercase(word);
    if (lower == "true" || lower == "false")
        return TypedWord{false, word};
    for (std::size_t type = 0; type < typePrefixes.size(); ++type)
        if (lower.starts_with(typePrefixes[type]))
            return TypedWord{typeExamples[type], word.substr(typePrefixes[type].size())};
    return std::nullopt;
}

Result<ExactValue> parseExactValue(const ExactValue& type, std::string_view text) {
    if (std::holds_alternative<std::int64_t>(type)) {
        if (const auto whole = parseInt64(text))
            return ExactValue{*whole};
        return failure(inQuotes(text) + " is not a whole number that fits 64 bits");
    }
    const auto number = parseDouble(text);
    if (std::holds_alternative<double>(type)) {
        if (number)
            return ExactValue{*number};
        return failure(inQuotes(text) + " is not a number that fits a double");
    }
    if (const std::string word = lowercase(text); number || word == "true" || word == "false")
        return ExactValue{number ? *number != 0 : word == "true"};
    return failure(inQuotes(text) + " is not true, false or a number");
}

std::string formatTyped(const ExactValue& value, const Argument& argument) {
    const std::string prefix{typePrefixes[value.index()]};
    if (std::holds_alternative<Placeholder>(argument))
        return prefix + formatArgument(argument);
    return std::visit(
        Overloaded{[](bool truth) { return std::string{truth ? "true" : "false"}; },
                   [&](double number) { return prefix + formatDecimal(number); },
                   [&](std::int64_t whole) { return prefix + std::to_string(whole); }},
        value);
}

Argument nearestArgument(const ExactValue& value) {
    if (const auto* whole = std::get_if<std::int64_t>(&value))
        return std::in_range<std::int32_t>(*whole) ? Argument{static_cast<std::int32_t>(*whole)}
                                                   : Argument{static_cast<float>(*whole)};
    if (const auto* number = std::get_if<double>(&value)) {
        constexpr double largest = std::numeric_limits<float>::max();
        return std::isnan(*number) ? 0 : static_cast<float>(std::clamp(*number, -largest, largest));
    }
    return std::get<bool>(value) ? 1 : 0;
}

const ExactValue* exactValueAt(const Message& message, std::size_t position) {
    const auto found = std::ranges::lower_bound(message.typed, position, {}, &TypedValue::position);
    return found != message.typed.end() && found->position == position ? &found->value : nullptr;
}

} // namespace fermata
