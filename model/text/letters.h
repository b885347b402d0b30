#pragma once

#include <string>
#include <string_view>

namespace fermata {

constexpr bool isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// A to Z in lower case, whatever the locale.
constexpr char smallLetter(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// `text` without the blanks at its two ends.
std::string_view trimmed(std::string_view text);

/// `text` in small letters: how keywords are compared.
std::string lowercase(std::string_view text);

/// The length in bytes of the UTF-8 character that starts `text`, or 0 if it is not a valid one.
std::size_t characterLength(std::string_view text);

/// Two upper-case hexadecimal digits.
std::string hexByte(unsigned char byte);

} // namespace fermata
