#include "model/expressions/foreign_signs.h"

#include "model/expressions/term.h"
#include "model/text/names.h"
#include "model/text/unicode.h"

#include <algorithm>
#include <array>
#include <iomanip>
#include <sstream>

namespace fermata {
namespace {

/// Signs of mathematics and of word processors, each with what the language has for them.
constexpr std::array<std::pair<std::u32string_view, std::string_view>, 20> plainSpellings{{
    {U"≥⩾≧", ">="},
    {U"≤⩽≦", "<="},
    {U"≠", "!="},
    {U"≡", "="},
    {U"×∗·⋅", "*"},
    {U"÷∕⁄", "/"},
    {U"−‐‑‒–—", "-"},
    {U"∧", "and"},
    {U"∨", "or"},
    {U"¬", "not"},
    {U"⇒⟹→⟶", "implies"},
    {U"∈∊", "in"},
    {U"∪", "union(a, b)"},
    {U"∩", "inter(a, b)"},
    {U"⊆⊂", "subset(a, b)"},
    {U"←⟵", "<-"},
    {U"≔", ":="},
    {U"…‥", ".."},
    {U"‖∥", "||"},
    {U"“”„«»″‘’‚′´", "a straight quote"},
}};

bool isForeignSign(char32_t character) {
    return character >= 0x80 && character != byteOrderMark && !isUnicodeLetter(character) &&
           !isUnicodeDigit(character) && !isUnicodeMark(character);
}

bool isInvisible(char32_t character) {
    return character <= 0xA0 || character == 0xAD || (character >= 0x2000 && character <= 0x200F) ||
           (character >= 0x2028 && character <= 0x202F) ||
           (character >= 0x205F && character <= 0x206F) || character == 0x3000;
}

std::string complaintAboutSign(char32_t sign) {
    if (isInvisible(sign)) {
        std::ostringstream text;
        text << "there is an invisible character here, U+" << std::hex << std::uppercase
             << std::setfill('0') << std::setw(4) << static_cast<std::uint32_t>(sign)
             << ": write an ordinary space, or nothing";
        return text.str();
    }
    std::string text;
    appendCharacter(text, sign);
    text = inQuotes(text) + " is not a sign of the language";
    // East Asian keyboards type these wide forms of ASCII.
    if (sign >= U'！' && sign <= U'～')
        return text + ": write " + static_cast<char>(sign - U'！' + U'!');
    for (const auto& [signs, spelling] : plainSpellings)
        if (signs.find(sign) != std::u32string_view::npos)
            return text + ": write " + std::string{spelling};
    return text;
}

} // namespace

std::optional<Error> foreignSignAmong(std::span<const ExpressionToken> tokens,
                                      std::size_t firstLine, std::size_t lastLine) {
    for (const ExpressionToken& token : tokens) {
        if (token.type != ExpressionToken::Type::Word || token.line < firstLine ||
            token.line > lastLine)
            continue;
        const std::u32string characters = charactersOf(token.text);
        if (const auto sign = std::ranges::find_if(characters, isForeignSign);
            sign != characters.end()) {
            const auto column = token.column + static_cast<std::size_t>(sign - characters.begin());
            return Error{placeInWords(token.line, column) + ": " + complaintAboutSign(*sign)};
        }
    }
    return std::nullopt;
}

} // namespace fermata
