#include "model/expressions/tokens.h"

#include <algorithm>
#include <array>

namespace fermata {
namespace {

constexpr std::array<std::string_view, 7> pairedSymbols{"<=", ">=", "!=", "==", "..", "&&", "||"};

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isWordByte(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
}

std::pair<ExpressionToken::Type, std::size_t> firstToken(std::string_view text) {
    const auto lengthOf = [&](auto belongs) {
        return static_cast<std::size_t>(std::ranges::find_if_not(text, belongs) - text.begin());
    };
    if (isDigit(text.front()))
        return {ExpressionToken::Type::Number, lengthOf(isDigit)};
    if (isWordByte(text.front()))
        return {ExpressionToken::Type::Word, lengthOf(isWordByte)};
    const bool isPaired =
        std::ranges::find(pairedSymbols, text.substr(0, 2)) != pairedSymbols.end();
    return {ExpressionToken::Type::Symbol, isPaired ? 2 : 1};
}

} // namespace

bool ExpressionToken::is(std::string_view spelling) const {
    return std::ranges::equal(text, spelling, [](char written, char known) {
        return (written >= 'A' && written <= 'Z' ? written - 'A' + 'a' : written) == known;
    });
}

std::vector<ExpressionToken> tokenizeExpression(std::string_view text) {
    std::vector<ExpressionToken> tokens;
    std::size_t column = 1;
    for (std::size_t offset = 0; offset < text.size();) {
        const auto [type, length] = firstToken(text.substr(offset));
        const std::string_view piece = text.substr(offset, length);
        if (piece.find_first_not_of(" \t\r\n") != std::string_view::npos)
            tokens.push_back({type, piece, offset, column});
        offset += length;
        column += static_cast<std::size_t>(
            std::ranges::count_if(piece, [](char c) { return (c & 0xC0) != 0x80; }));
    }
    tokens.push_back({ExpressionToken::Type::End, {}, text.size(), column});
    return tokens;
}

} // namespace fermata
