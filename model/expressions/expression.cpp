#include "model/expressions/expression.h"

#include "model/expressions/expression_parser.h"
#include "model/expressions/foreign_signs.h"
#include "model/text/names.h"

#include <algorithm>
#include <optional>

namespace fermata {
namespace {

using grammar::Takes;

constexpr std::size_t longestExpression = 100'000;

/// Reads a rule, a condition or a property.
class ScoreExpressionParser : ExpressionParser {
public:
    ScoreExpressionParser(std::string_view text, Dialect dialect)
        : ExpressionParser(tokenizeExpression(text)), dialect_(dialect) {}

    Term whole() {
        Parsed parsed = dialect_ == Dialect::Property ? property() : expression();
        if (peek().type != Token::Type::End)
            unexpected("an operator");
        checkType(parsed, Type::Truth);
        return std::move(parsed.term);
    }

private:
    Parsed property() {
        if (!peek().is("always") && !peek().is("eventually"))
            unexpected(R"("always" or "eventually")", {"always", "eventually"});
        const Token& word = take();
        Parsed claim = node(word.is("always") ? Op::Always : Op::Eventually, Type::Truth, word);
        adopt(claim, expression(), Type::Truth);
        return claim;
    }

    Parsed named() override {
        if (peek().type != Token::Type::Word)
            unexpected("a number, a name or \"(\"");
        const Token& word = take();
        return accept("(") ? call(word) : parameter(word);
    }

    static void readName(Term& term, const Token& token) {
        if (!isIdentifier(token.text))
            fail(token, "expected a name, but found " + inWords(token));
        term.name = token.text;
        term.offset = token.offset;
        term.column = token.column;
    }

    Parsed parameter(const Token& word) {
        if (!aggregate_) {
            const std::string hint = suggestion(word.text, functionNames());
            const std::string name{word.text};
            fail(word, inQuotes(name) + " means nothing by itself" +
                           (!hint.empty() ? hint
                            : dialect_ == Dialect::Rule
                                ? ": a parameter goes inside sum(), each() or pairs()"
                                : ": ask about it, as with started() or heard()"));
        }
        Parsed result = node(Op::Parameter, Type::Number, word);
        const bool hasSide = accept(".");
        if (hasSide != (aggregate_ == Op::Pairs) || (hasSide && !word.is("a") && !word.is("b")))
            fail(word, aggregate_ == Op::Pairs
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
            fail(word, "there is no function " + inQuotes(word.text) +
                           suggestion(word.text, functionNames()));
        const std::string name = std::string{function->name} + "()";
        if (!grammar::allows(dialect_, function->op))
            fail(word, name + (dialect_ == Dialect::Rule ? " cannot be used in a rule"
                                                         : " can only be used in a rule"));
        if (aggregate_ && isAggregate(function->op) && function->op != Op::Count)
            fail(word, name + " cannot go inside sum(), each() or pairs()");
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
                adopt(result, expression(), wanted);
            while (function.takes == Takes::Numbers && accept(","));
        }
        if (function.takes == Takes::Numbers && result.term.operands.size() < 2)
            fail(word, std::string{function.name} + "() needs two numbers or more");
        expect(")");
        aggregate_ = outer;
        return folded(std::move(result));
    }

    Dialect dialect_;
    /// The aggregate whose brackets are open.
    std::optional<Op> aggregate_;
};

} // namespace

Result<Expression> Expression::parse(std::string_view text, Dialect dialect) {
    if (text.size() > longestExpression)
        return failure("the expression is too long or nested too deep: the limit is " +
                       std::to_string(longestExpression) + " bytes");
    try {
        return Expression{std::string{text}, std::make_shared<const Term>(
                                                 ScoreExpressionParser{text, dialect}.whole())};
    } catch (const TextFault& fault) {
        return tl::make_unexpected(
            foreignSignAmong(tokenizeExpression(text)).value_or(fault.error));
    }
}

} // namespace fermata
