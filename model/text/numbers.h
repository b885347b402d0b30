#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// Numbers as files and messages write them: with a point, in every locale.
namespace fermata {

/// Whether `text` is a sign, digits, a point and an exponent, such as `3`, `-.5` or `1e3`.
bool looksLikeNumber(std::string_view text);

/// Nothing if `text` is not a number, or is out of the type's range.
std::optional<double> parseDouble(std::string_view text);
std::optional<float> parseFloat(std::string_view text);

/// Reads `2000`, and also `2000.0` or `2e3`. Nothing if `text` is not whole, or is out of range.
std::optional<std::int64_t> parseWhole(std::string_view text);

/// The shortest text that reads back as exactly `value`, and never as an integer: `1.0`, `0.1`.
std::string formatDecimal(float value);
std::string formatDecimal(double value);

} // namespace fermata
