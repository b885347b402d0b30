#include "model/expressions/expression.h"

#include "model/expressions/evaluate.h"
#include "model/expressions/grammar.h"
#include "model/expressions/tokens.h"
#include "model/text/names.h"

#include <algorithm>
#include <charconv>
#include <optional>

namespace fermata {
namespace {

using grammar::Level;
using grammar::Takes;
using grammar::Type;
using Token = ExpressionToken;

constexpr int deepestExpression = 200;
constexpr std::size_t longestExpression = 100'000;

/// Thrown inside this file only, to leave the recursion at the first fault.
struct Fault {
    Error error;
};

[[noreturn]] void fail(std::size_t column, const std::string& cause) {
    throw Fault{{"column " + std::to_string(column) + ": " + cause}};
}

std::string inWords(const Token& token) {
    return token.type == Token::Type::End ? "the end" : inQuotes(token.text);
}

struct Parsed {
    Term term;
    Type type = Type::Number;
    std::size_t firstColumn = 1;
    int height = 1;
};

Parsed node(Op op, Type type, const Token& token) {
    return {{.op = op, .offset = token.offset, .column = token.column}, type, token.column};
}

void checkDepth(int depth, std::size_t column) {
    if (depth > deepestExpression)
        fail(column,
             "the expression is nested more than " + std::to_string(deepestExpression) + " deep");
}

void checkType(const Parsed& parsed, Type wanted) {
    if (parsed.type != wanted)
        fail(parsed.firstColumn, wanted == Type::Number
                                     ? "expected a number, but this is true or false"
                                     : "expected something true or false, but this is a number");
}

void adopt(Parsed& parent, Parsed operand, Type wanted) {
    checkType(operand, wanted);
    parent.height = std::max(parent.height, operand.height + 1);
    parent.firstColumn = std::min(parent.firstColumn, operand.firstColumn);
    checkDepth(parent.height, parent.term.column);
    parent.term.operands.push_back(std::move(operand.term));
}

/// Works out arithmetic on constants, so that its faults are found when it is written.
Parsed folded(Parsed parsed) {
    Term& term = parsed.term;
    const auto isNumber = [](const Term& operand) { return operand.op == Op::Number; };
    if (term.op < Op::Negate || term.op > Op::Max)
        return parsed;
    const Term& last = term.operands.back();
    if ((term.op == Op::Divide || term.op == Op::Modulo) && isNumber(last) && last.number == 0)
        fail(term.column, "division by zero");
    if (!std::ranges::all_of(term.operands, isNumber))
        return parsed;
    const auto value = evaluate(term, [](const Term&) -> Result<std::int64_t> { return 0; });
    if (!value)
        throw Fault{value.error()};
    term = {.number = *value, .offset = term.offset, .column = term.column};
    parsed.height = 1;
    return parsed;
}

/// Precedence climbing over the tables of `grammar`, checking types as it goes.
class Parser {
public:
    Parser(std::string_view text, Dialect dialect)
        : tokens_(tokenizeExpression(text)), dialect_(dialect) {}

    Term whole() {
        Parsed parsed = dialect_ == Dialect::Property ? property() : expression(Level::Implies);
        if (peek().type != Token::Type::End)
            unexpected("an operator");
        checkType(parsed, Type::Truth);
        return std::move(parsed.term);
    }

private:
    const Token& peek() const { return tokens_[next_]; }
    const Token& take() { return tokens_[next_++]; }

    bool accept(std::string_view spelling) {
        const bool isThere = peek().is(spelling);
        next_ += isThere ? 1 : 0;
        return isThere;
    }

    void expect(std::string_view spelling) {
        if (!accept(spelling))
            unexpected(inQuotes(spelling));
    }

    [[noreturn]] void unexpected(const std::string& wanted) const {
        std::string hint = suggestion(
            peek().text, {"and", "or", "not", "implies", "mod", "in", "always", "eventually"});
        if (peek().is("&&") || peek().is("||") || peek().is("%") || peek().is("!"))
            hint = " (the words are and, or, not and mod)";
        else if (peek().is(".") && next_ > 0 && tokens_[next_ - 1].type == Token::Type::Number)
            hint = " (numbers are whole)";
        fail(peek().column, "expected " + wanted + ", but found " + inWords(peek()) + hint);
    }

    Parsed property() {
        if (!peek().is("always") && !peek().is("eventually"))
            unexpected(R"("always" or "eventually")");
        const Token& word = take();
        Parsed claim = node(word.is("always") ? Op::Always : Op::Eventually, Type::Truth, word);
        adopt(claim, expression(Level::Implies), Type::Truth);
        return claim;
    }

    Parsed expression(Level loosest) {
        checkDepth(++depth_, peek().column);
        Parsed left = operand();
        while (true) {
            const auto* infix = std::ranges::find_if(
                grammar::infixes, [&](const auto& known) { return peek().is(known.spelling); });
            if (infix == grammar::infixes.end() || infix->level < loosest)
                break;
            left = joined(std::move(left), *infix);
        }
        --depth_;
        return left;
    }

    Parsed joined(Parsed left, const grammar::Infix& infix) {
        const Type takes = infix.level < Level::Not ? Type::Truth : Type::Number;
        Parsed result =
            node(infix.op, infix.level > Level::Comparison ? Type::Number : Type::Truth, take());
        if (left.term.op == infix.op && (infix.op == Op::And || infix.op == Op::Or))
            result = std::move(left);
        else
            adopt(result, std::move(left), takes);

        const auto tighter = static_cast<Level>(static_cast<int>(infix.level) + 1);
        if (infix.op == Op::In)
            readSet(result);
        else
            adopt(result, expression(infix.op == Op::Implies ? Level::Implies : tighter), takes);
        return folded(std::move(result));
    }

    void readSet(Parsed& membership) {
        expect("{");
        do {
            const Parsed first = expression(Level::Sum);
            adopt(membership, first, Type::Number);
            adopt(membership, accept("..") ? expression(Level::Sum) : first, Type::Number);
        } while (accept(","));
        expect("}");
    }

    Parsed operand() {
        if (peek().is("not"))
            return prefixed(Op::Not, Type::Truth, Level::Not);
        if (peek().is("-"))
            return prefixed(Op::Negate, Type::Number, Level::Sign);
        if (accept("(")) {
            Parsed inner = expression(Level::Implies);
            expect(")");
            return inner;
        }
        if (peek().type == Token::Type::Number)
            return number(take());
        if (peek().type != Token::Type::Word)
            unexpected("a number, a name or \"(\"");
        const Token& word = take();
        if (accept("("))
            return call(word);
        return word.is("true") || word.is("false") ? truth(word) : parameter(word);
    }

    Parsed prefixed(Op op, Type type, Level level) {
        Parsed result = node(op, type, take());
        adopt(result, expression(level), type);
        return folded(std::move(result));
    }

    static Parsed truth(const Token& word) {
        Parsed result = node(Op::Number, Type::Truth, word);
        result.term.number = word.is("true") ? 1 : 0;
        return result;
    }

    static Parsed number(const Token& token) {
        Parsed result = node(Op::Number, Type::Number, token);
        const auto read = std::from_chars(token.text.data(), token.text.data() + token.text.size(),
                                          result.term.number);
        if (read.ec != std::errc{} || result.term.number > largestInteger)
            fail(token.column, "overflow: numbers go up to " + std::to_string(largestInteger));
        return result;
    }

    void readName(Term& term, const Token& token) const {
        if (!isIdentifier(token.text))
            fail(token.column, "expected a name, but found " + inWords(token));
        term.name = token.text;
        term.offset = token.offset;
        term.column = token.column;
    }

    Parsed parameter(const Token& word) {
        if (!aggregate_) {
            const std::string hint = suggestion(word.text, functionNames());
            const std::string name{word.text};
            fail(word.column, inQuotes(name) + " means nothing by itself" +
                                  (!hint.empty() ? hint
                                   : dialect_ == Dialect::Rule
                                       ? ": a parameter goes inside sum(), each() or pairs()"
                                       : ": ask about it, as with started() or heard()"));
        }
        Parsed result = node(Op::Parameter, Type::Number, word);
        const bool hasSide = accept(".");
        if (hasSide != (aggregate_ == Op::Pairs) || (hasSide && !word.is("a") && !word.is("b")))
            fail(word.column,
                 aggregate_ == Op::Pairs
                     ? "inside pairs(), say whose parameter it is, as in a.pitch or b.pitch"
                     : "only pairs() has an a and a b: write the parameter's name alone");
        result.term.number = hasSide && word.is("b") ? 1 : 0;
        readName(result.term, hasSide ? take() : word);
        return result;
    }

    std::vector<std::string_view> functionNames() const {
        std::vector<std::string_view> names;
        for (const auto& function : grammar::functions)
            if (grammar::allows(dialect_, function.op))
                names.push_back(function.name);
        return names;
    }

    const grammar::Function& functionNamed(const Token& word) const {
        const auto* function = std::ranges::find_if(
            grammar::functions, [&](const auto& known) { return word.is(known.name); });
        if (function == grammar::functions.end())
            fail(word.column, "there is no function " + inQuotes(word.text) +
                                  suggestion(word.text, functionNames()));
        const std::string name = std::string{function->name} + "()";
        if (!grammar::allows(dialect_, function->op))
            fail(word.column, name + (dialect_ == Dialect::Rule ? " cannot be used in a rule"
                                                                : " can only be used in a rule"));
        if (aggregate_ && isAggregate(function->op) && function->op != Op::Count)
            fail(word.column, name + " cannot go inside sum(), each() or pairs()");
        return *function;
    }

    Parsed call(const Token& word) {
        const grammar::Function& function = functionNamed(word);
        Parsed result = node(function.op, function.gives, word);
        const std::optional<Op> outer = aggregate_;
        if (isAggregate(function.op))
            aggregate_ = function.op;

        if (function.takes == Takes::Name) {
            readName(result.term, take());
        } else if (function.takes != Takes::Nothing) {
            const Type wanted = function.takes == Takes::Truth ? Type::Truth : Type::Number;
            do
                adopt(result, expression(Level::Implies), wanted);
            while (function.takes == Takes::Numbers && accept(","));
        }
        if (function.takes == Takes::Numbers && result.term.operands.size() < 2)
            fail(word.column, std::string{function.name} + "() needs two numbers or more");
        expect(")");
        aggregate_ = outer;
        return folded(std::move(result));
    }

    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    Dialect dialect_;
    int depth_ = 0;
    /// The aggregate whose brackets are open.
    std::optional<Op> aggregate_;
};

} // namespace

Result<Expression> Expression::parse(std::string_view text, Dialect dialect) {
    if (text.size() > longestExpression)
        return failure("the expression is too long or nested too deep: the limit is " +
                       std::to_string(longestExpression) + " bytes");
    try {
        return Expression{std::string{text},
                          std::make_shared<const Term>(Parser{text, dialect}.whole())};
    } catch (const Fault& fault) {
        return tl::make_unexpected(fault.error);
    }
}

} // namespace fermata
