#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fermata {

struct ExpressionToken {
    enum class Type { Number, Word, Symbol, End };

    Type type = Type::End;
    std::string_view text;
    std::size_t offset = 0;
    /// In characters, from 1.
    std::size_t column = 1;

    /// Whether it is this symbol, or this keyword in any letter case.
    bool is(std::string_view spelling) const;
};

/// Cuts an expression into tokens, of which the last is `End`. Whatever is not a word or a number
/// is a symbol, for the parser to accept or refuse.
std::vector<ExpressionToken> tokenizeExpression(std::string_view text);

} // namespace fermata
