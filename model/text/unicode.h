#pragma once

#include <string>
#include <string_view>

namespace fermata {

inline constexpr char32_t replacementCharacter = 0xFFFD;
inline constexpr char32_t byteOrderMark = 0xFEFF;

/// The characters of UTF-8 text. Each byte that is not part of one gives `replacementCharacter`.
std::u32string charactersOf(std::string_view text);

/// Adds a character to UTF-8 text, or `?` if there is no such character, as for a surrogate.
void appendCharacter(std::string& text, char32_t character);

/// These go by Unicode's general categories, whatever the locale.
bool isUnicodeLetter(char32_t character);
bool isUnicodeDigit(char32_t character);
/// An accent or a vowel sign that combines with the letter before it.
bool isUnicodeMark(char32_t character);

} // namespace fermata
