#include "model/text/numbers.h"

#include "model/text/letters.h"

#include <array>
#include <charconv>
#include <cmath>

namespace fermata {
namespace {

bool skipOneOf(std::string_view& text, std::string_view characters) {
    if (text.empty() || characters.find(text.front()) == std::string_view::npos)
        return false;
    text.remove_prefix(1);
    return true;
}

bool skipDigits(std::string_view& text) {
    const std::size_t before = text.size();
    while (!text.empty() && isDigit(text.front()))
        text.remove_prefix(1);
    return text.size() < before;
}

template <class Number>
std::optional<Number> parse(std::string_view text) {
    if (!looksLikeNumber(text))
        return std::nullopt;
    skipOneOf(text, "+");
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

template <class Number>
std::string format(Number value) {
    const bool isExtreme = value != 0 && (std::abs(value) < 1e-6 || std::abs(value) >= 1e12);
    std::array<char, 48> buffer{};
    const auto notation = isExtreme ? std::chars_format::scientific : std::chars_format::fixed;
    char* const first = buffer.data();
    std::string text{first, std::to_chars(first, first + buffer.size(), value, notation).ptr};
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

} // namespace

bool looksLikeNumber(std::string_view text) {
    skipOneOf(text, "+-");
    const bool hasWholePart = skipDigits(text);
    const bool hasFraction = skipOneOf(text, ".") && skipDigits(text);
    if (!hasWholePart && !hasFraction)
        return false;
    if (skipOneOf(text, "eE")) {
        skipOneOf(text, "+-");
        return skipDigits(text) && text.empty();
    }
    return text.empty();
}

std::optional<double> parseDouble(std::string_view text) {
    return parse<double>(text);
}

std::optional<float> parseFloat(std::string_view text) {
    return parse<float>(text);
}

std::optional<std::int64_t> parseWhole(std::string_view text) {
    if (const auto whole = parse<std::int64_t>(text))
        return whole;
    constexpr double largestExact = 9e15;
    const auto value = parseDouble(text);
    if (!value || std::trunc(*value) != *value || std::abs(*value) > largestExact)
        return std::nullopt;
    return static_cast<std::int64_t>(*value);
}

std::string formatDecimal(float value) {
    return format(value);
}

std::string formatDecimal(double value) {
    return format(value);
}

} // namespace fermata
