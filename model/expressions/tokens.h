#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fermata {

struct ExpressionToken {
    enum class Type { Number, Word, Symbol, Comment, End, Text };

    Type type = Type::End;
    std::string_view text;
    std::size_t offset = 0;
    /// In characters, from 1.
    std::size_t column = 1;
    /// From 1 in code, and 0 in an expression that stands alone.
    std::size_t line = 0;

    /// Whether it is this symbol or keyword. Outside code, keywords may be in any letter case.
    bool is(std::string_view spelling) const;
};

/// Cuts an expression into tokens, of which the last is `End`. Whatever is not a word or a number
/// is a symbol, for the parser to accept or refuse.
std::vector<ExpressionToken> tokenizeExpression(std::string_view text);

/// The same for code, such as a solver's problem. Its comments, from `#` to the end of the line,
/// are left out. A text runs from a single or double quote to the same again, or to the line's end.
std::vector<ExpressionToken> tokenizeCode(std::string_view text);

} // namespace fermata
