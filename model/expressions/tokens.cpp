#include "model/expressions/tokens.h"

#include "model/text/letters.h"

#include <algorithm>
#include <array>

namespace fermata {
namespace {

using TokenType = ExpressionToken::Type;

constexpr std::array<std::string_view, 7> pairedSymbols{"<=", ">=", "!=", "==", "..", "&&", "||"};

bool isWordByte(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
}

std::pair<TokenType, std::size_t> firstToken(std::string_view text, bool isCode) {
    const auto lengthOf = [&](auto belongs) {
        return static_cast<std::size_t>(std::ranges::find_if_not(text, belongs) - text.begin());
    };
    if (isDigit(text.front()))
        return {TokenType::Number, lengthOf(isDigit)};
    if (isWordByte(text.front()))
        return {TokenType::Word, lengthOf(isWordByte)};
    if (isCode && text.front() == '#')
        return {TokenType::Comment, std::min(text.find('\n'), text.size())};
    if (isCode && (text.front() == '"' || text.front() == '\'')) {
        const std::string_view line = text.substr(0, text.find('\n'));
        return {TokenType::Text, std::min(line.find(line.front(), 1), line.size() - 1) + 1};
    }
    const bool isPaired =
        std::ranges::find(pairedSymbols, text.substr(0, 2)) != pairedSymbols.end();
    return {TokenType::Symbol, isPaired ? 2 : 1};
}

std::vector<ExpressionToken> tokenize(std::string_view text, bool isCode) {
    std::vector<ExpressionToken> tokens;
    std::size_t line = isCode ? 1 : 0;
    std::size_t column = 1;
    for (std::size_t offset = 0; offset < text.size();) {
        const auto [type, length] = firstToken(text.substr(offset), isCode);
        const std::string_view piece = text.substr(offset, length);
        if (type != TokenType::Comment && !isBlank(piece.front()))
            tokens.push_back({type, piece, offset, column, line});
        offset += length;
        column += static_cast<std::size_t>(
            std::ranges::count_if(piece, [](char c) { return (c & 0xC0) != 0x80; }));
        if (isCode && piece == "\n") {
            ++line;
            column = 1;
        }
    }
    tokens.push_back({TokenType::End, {}, text.size(), column, line});
    return tokens;
}

} // namespace

bool ExpressionToken::is(std::string_view spelling) const {
    if (line > 0)
        return text == spelling;
    return std::ranges::equal(text, spelling, {}, smallLetter);
}

std::vector<ExpressionToken> tokenizeExpression(std::string_view text) {
    return tokenize(text, false);
}

std::vector<ExpressionToken> tokenizeCode(std::string_view text) {
    return tokenize(text, true);
}

} // namespace fermata
