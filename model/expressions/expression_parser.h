#pragma once

#include "model/expressions/grammar.h"
#include "model/expressions/tokens.h"

namespace fermata {

/// The part of the expression language that rules, conditions and problems share:
/// precedence climbing over the tables of `grammar`, checking types as it goes. A subclass says
/// what names mean. Every function throws `TextFault` at the first fault.
class ExpressionParser {
public:
    virtual ~ExpressionParser() = default;

protected:
    using Token = ExpressionToken;
    using Type = grammar::Type;
    using Level = grammar::Level;

    struct Parsed {
        Term term;
        Type type = Type::Number;
        /// Where its text starts.
        Token first;
        int height = 1;
    };

    /// Counts one level of nesting while it lives.
    class DepthGuard {
    public:
        explicit DepthGuard(ExpressionParser& parser);
        ~DepthGuard() { --depth_; }
        DepthGuard(const DepthGuard&) = delete;
        DepthGuard& operator=(const DepthGuard&) = delete;

    private:
        int& depth_;
    };

    explicit ExpressionParser(std::vector<Token> tokens);

    const Token& peek(std::size_t ahead = 0) const;
    const Token& take();
    /// The token that was taken last.
    const Token& previous() const { return tokens_[next_ == 0 ? 0 : next_ - 1]; }
    bool accept(std::string_view spelling);
    void expect(std::string_view spelling);
    /// For a parser that reads the text more than once.
    std::size_t position() const { return next_; }
    void seek(std::size_t position) { next_ = position; }

    [[noreturn]] static void fail(const Token& at, const std::string& cause);
    /// `known` are the words that the next token may be a misspelling of, besides the operators.
    [[noreturn]] void unexpected(const std::string& wanted,
                                 std::vector<std::string_view> known = {}) const;
    static std::string inWords(const Token& token);

    /// Reads as far as operators no looser than `loosest` lead.
    Parsed expression(Level loosest = Level::Implies);
    /// Reads an operand that is not a number, `true`, `false` or in brackets.
    virtual Parsed named() = 0;
    /// Reads the operator and the right side.
    virtual Parsed joined(Parsed left, const grammar::Infix& infix);
    /// Reads `{1, 3..5}` as the two ends of each range.
    void readRanges(Parsed& parent);

    static Parsed node(Op op, Type type, const Token& token);
    static void checkType(const Parsed& parsed, Type wanted);
    static void adopt(Parsed& parent, Parsed operand, Type wanted);
    /// Works out arithmetic on constants, so that its faults are found when it is written.
    static Parsed folded(Parsed parsed);
    /// Counts terms that are copied rather than read, of which a short text could make billions.
    void noteCopy(const Parsed& copy);

private:
    Parsed operand();
    Parsed prefixed(Op op, Type type, Level level);
    Parsed literal();

    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    int depth_ = 0;
    std::size_t copied_ = 0;
};

} // namespace fermata
