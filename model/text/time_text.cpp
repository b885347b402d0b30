#include "model/text/time_text.h"

#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fermata {
namespace {

/// About 30 years, which a double still holds to a fraction of a microsecond.
constexpr double mostMilliseconds = 1e12;

std::string padded(std::int64_t value, std::size_t width) {
    const std::string digits = std::to_string(value);
    return std::string(width - std::min(width, digits.size()), '0') + digits;
}

/// The decimals of so many thousandths, without trailing zeros but at least one digit.
std::string decimals(std::int64_t thousandths) {
    std::string digits = padded(thousandths, 3);
    while (digits.size() > 1 && digits.back() == '0')
        digits.pop_back();
    return digits;
}

/// Digits with an optional point: no sign and no exponent.
std::optional<double> plainNumber(std::string_view text) {
    const bool isPlain = std::ranges::all_of(text, [](char c) { return isDigit(c) || c == '.'; });
    return isPlain ? parseDouble(text) : std::nullopt;
}

/// The milliseconds in `S`, `M:S` or `H:M:S`.
std::optional<double> clockFields(std::string_view text) {
    double total = 0;
    for (int field = 0; field < 3; ++field) {
        const std::size_t colon = text.find(':');
        const auto value = plainNumber(text.substr(0, colon));
        if (!value || (field > 0 && *value >= 60))
            return std::nullopt;
        total = total * 60 + *value;
        if (colon == std::string_view::npos)
            return total * 1000;
        if (std::trunc(*value) != *value)
            return std::nullopt;
        text.remove_prefix(colon + 1);
    }
    return std::nullopt;
}

std::optional<double> typedMilliseconds(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, double>, 5> units{
        {{"ms", 1}, {"sec", 1000}, {"s", 1000}, {"min", 60'000}, {"h", 3'600'000}}};
    for (const auto& [unit, length] : units)
        if (text.ends_with(unit)) {
            const auto count = plainNumber(trimmed(text.substr(0, text.size() - unit.size())));
            return count ? std::optional{*count * length} : std::nullopt;
        }
    return clockFields(text);
}

} // namespace

std::string formatMilliseconds(Time time) {
    if (time < Time::zero())
        return "-" + formatMilliseconds(-time);
    const auto [whole, thousandths] = std::lldiv(time.count(), 1000);
    return thousandths == 0 ? std::to_string(whole)
                            : std::to_string(whole) + "." + decimals(thousandths);
}

Result<Time> parseMilliseconds(std::string_view text) {
    const auto value = parseDouble(text);
    if (!value)
        return failure(inQuotes(text) + " is not a time in milliseconds, such as 4000 or 12.5");
    if (*value < 0)
        return failure("the time " + inQuotes(text) + " is negative");
    if (*value > mostMilliseconds)
        return failure("the time " + inQuotes(text) + " is past the limit of 30 years");
    return Time{std::llround(*value * 1000)};
}

Result<Millis> parseDate(std::string_view text) {
    const auto date = parseWhole(text);
    if (!date || *date < 0 || *date > latestDate.count())
        return failure("a date is whole milliseconds from 0 to 2,000,000,000, not " +
                       inQuotes(text));
    return Millis{*date};
}

Result<double> parseSpeed(std::string_view text) {
    const auto speed = parseDouble(text);
    if (!speed || !isSpeed(*speed))
        return failure("a speed is a number from 0.1 to 10, not " + inQuotes(text));
    return *speed;
}

std::string formatClock(Millis time) {
    if (time < Millis::zero())
        return "-" + formatClock(-time);
    const auto [seconds, thousandths] = std::lldiv(time.count(), 1000);
    const auto minutes = seconds / 60;
    const std::string head = minutes < 60
                                 ? std::to_string(minutes)
                                 : std::to_string(minutes / 60) + ":" + padded(minutes % 60, 2);
    return head + ":" + padded(seconds % 60, 2) + "." + decimals(thousandths);
}

Result<Millis> parseClock(std::string_view text) {
    std::string typed = lowercase(trimmed(text));
    std::ranges::replace(typed, ',', '.');
    const auto value = typedMilliseconds(typed);
    if (!value)
        return failure(inQuotes(text) + " is not a time: type 5.25 for seconds, 1:05 or 250ms");
    if (*value > static_cast<double>(latestDate.count()))
        return failure(inQuotes(text) + " is past the limit of 2,000,000,000 ms (23 days)");
    return Millis{std::llround(*value)};
}

} // namespace fermata
