#include "model/expressions/expression_parser.h"

#include "model/expressions/evaluate.h"
#include "model/text/names.h"

#include <algorithm>
#include <charconv>

namespace fermata {
namespace {

constexpr int deepestExpression = 200;
constexpr std::size_t mostTermsCopied = 500'000;

std::string tooDeep() {
    return "the expression is nested more than " + std::to_string(deepestExpression) + " deep";
}

/// For two signs in a row that make an operator of another language, with what is meant here.
std::string hintForSigns(const ExpressionToken& first, const ExpressionToken& second) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 9> hints{
        {{"=>", "write >= or implies"},
         {"=<", "write <="},
         {"<>", "write !="},
         {"/=", "write !="},
         {"===", "write ="},
         {"!==", "write !="},
         {"->", "write implies"},
         {"//", "a comment starts with #"},
         {"/*", "a comment starts with #"}}};
    if (first.offset + first.text.size() != second.offset)
        return {};
    const std::string signs = std::string{first.text}.append(second.text);
    for (const auto& [foreign, hint] : hints)
        if (signs == foreign && (first.line > 0 || !hint.ends_with('#')))
            return " (" + std::string{hint} + ")";
    return {};
}

} // namespace

ExpressionParser::DepthGuard::DepthGuard(ExpressionParser& parser) : depth_(parser.depth_) {
    if (++depth_ > deepestExpression)
        fail(parser.peek(), tooDeep());
}

ExpressionParser::ExpressionParser(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

const ExpressionToken& ExpressionParser::peek(std::size_t ahead) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
}

const ExpressionToken& ExpressionParser::take() {
    const Token& token = peek();
    next_ += token.type == Token::Type::End ? 0 : 1;
    return token;
}

bool ExpressionParser::accept(std::string_view spelling) {
    const bool isThere = peek().is(spelling);
    next_ += isThere ? 1 : 0;
    return isThere;
}

void ExpressionParser::expect(std::string_view spelling) {
    if (!accept(spelling))
        unexpected(inQuotes(spelling));
}

void ExpressionParser::fail(const Token& at, const std::string& cause) {
    throw TextFault{{placeInWords(at.line, at.column) + ": " + cause}};
}

std::string ExpressionParser::inWords(const Token& token) {
    return token.type == Token::Type::End ? "the end" : inQuotes(token.text);
}

void ExpressionParser::unexpected(const std::string& wanted,
                                  std::vector<std::string_view> known) const {
    known.insert(known.end(), {"and", "or", "not", "implies", "mod", "in"});
    std::string hint = peek().type == Token::Type::Word ? suggestion(peek().text, known) : "";
    if (peek().is("&&") || peek().is("||") || peek().is("!") || peek().is("%"))
        hint = " (the words are and, or, not and mod)";
    else if (peek().is(".") && next_ > 0 && tokens_[next_ - 1].type == Token::Type::Number)
        hint = " (numbers are whole)";
    else if (peek().type == Token::Type::Symbol)
        hint = hintForSigns(previous(), peek());
    if (hint.empty())
        hint = hintForSigns(peek(), peek(1));
    fail(peek(), "expected " + wanted + ", but found " + inWords(peek()) + hint);
}

ExpressionParser::Parsed ExpressionParser::node(Op op, Type type, const Token& token) {
    return {{.op = op, .offset = token.offset, .column = token.column, .line = token.line},
            type,
            token};
}

void ExpressionParser::checkType(const Parsed& parsed, Type wanted) {
    constexpr std::array expected{"a number", "something true or false", "a set"};
    constexpr std::array found{"a number", "true or false", "a set"};
    if (parsed.type != wanted)
        fail(parsed.first, std::string{"expected "} +
                               expected.at(static_cast<std::size_t>(wanted)) + ", but this is " +
                               found.at(static_cast<std::size_t>(parsed.type)));
}

void ExpressionParser::adopt(Parsed& parent, Parsed operand, Type wanted) {
    checkType(operand, wanted);
    parent.height = std::max(parent.height, operand.height + 1);
    if (operand.first.offset < parent.first.offset)
        parent.first = operand.first;
    if (parent.height > deepestExpression)
        throw TextFault{parent.term, tooDeep()};
    parent.term.operands.push_back(std::move(operand.term));
}

ExpressionParser::Parsed ExpressionParser::folded(Parsed parsed) {
    Term& term = parsed.term;
    const auto isNumber = [](const Term& operand) { return operand.op == Op::Number; };
    if (term.op < Op::Negate || term.op > Op::Max)
        return parsed;
    const Term& last = term.operands.back();
    if ((term.op == Op::Divide || term.op == Op::Modulo) && isNumber(last) && last.number == 0)
        throw TextFault{term, "division by zero"};
    if (!std::ranges::all_of(term.operands, isNumber))
        return parsed;
    const auto value = evaluate(term, [](const Term&) -> Result<std::int64_t> { return 0; });
    if (!value)
        throw TextFault{value.error()};
    term = {.number = *value, .offset = term.offset, .column = term.column, .line = term.line};
    parsed.height = 1;
    return parsed;
}

void ExpressionParser::noteCopy(const Parsed& copy) {
    forEachTerm(copy.term, [this](const Term&) { ++copied_; });
    if (copied_ > mostTermsCopied)
        fail(peek(), "written out in full, this is too long: the limit is " +
                         std::to_string(mostTermsCopied) + " terms");
}

ExpressionParser::Parsed ExpressionParser::expression(Level loosest) {
    const DepthGuard guard{*this};
    Parsed left = operand();
    while (true) {
        const auto* infix = std::ranges::find_if(
            grammar::infixes, [&](const auto& known) { return peek().is(known.spelling); });
        if (infix == grammar::infixes.end() || infix->level < loosest)
            return left;
        left = joined(std::move(left), *infix);
    }
}

ExpressionParser::Parsed ExpressionParser::joined(Parsed left, const grammar::Infix& infix) {
    const Type takes = infix.level < Level::Not ? Type::Truth : Type::Number;
    Parsed result =
        node(infix.op, infix.level > Level::Comparison ? Type::Number : Type::Truth, take());
    if (left.term.op == infix.op && (infix.op == Op::And || infix.op == Op::Or))
        result = std::move(left);
    else
        adopt(result, std::move(left), takes);

    const auto tighter = static_cast<Level>(static_cast<int>(infix.level) + 1);
    if (infix.op == Op::In)
        readRanges(result);
    else
        adopt(result, expression(infix.op == Op::Implies ? Level::Implies : tighter), takes);
    return folded(std::move(result));
}

void ExpressionParser::readRanges(Parsed& parent) {
    expect("{");
    do {
        const Parsed first = expression(Level::Sum);
        noteCopy(first);
        adopt(parent, first, Type::Number);
        adopt(parent, accept("..") ? expression(Level::Sum) : first, Type::Number);
    } while (accept(","));
    expect("}");
}

ExpressionParser::Parsed ExpressionParser::operand() {
    if (peek().is("not"))
        return prefixed(Op::Not, Type::Truth, Level::Not);
    if (peek().is("-"))
        return prefixed(Op::Negate, Type::Number, Level::Sign);
    if (accept("(")) {
        Parsed inner = expression();
        expect(")");
        return inner;
    }
    const bool isLiteral =
        peek().type == Token::Type::Number || peek().is("true") || peek().is("false");
    return isLiteral ? literal() : named();
}

ExpressionParser::Parsed ExpressionParser::prefixed(Op op, Type type, Level level) {
    Parsed result = node(op, type, take());
    adopt(result, expression(level), type);
    return folded(std::move(result));
}

ExpressionParser::Parsed ExpressionParser::literal() {
    const Token& token = take();
    if (token.type != Token::Type::Number) {
        Parsed truth = node(Op::Number, Type::Truth, token);
        truth.term.number = token.is("true") ? 1 : 0;
        return truth;
    }
    Parsed result = node(Op::Number, Type::Number, token);
    const auto read = std::from_chars(token.text.data(), token.text.data() + token.text.size(),
                                      result.term.number);
    if (read.ec != std::errc{} || result.term.number > largestInteger)
        fail(token, "overflow: numbers go up to " + std::to_string(largestInteger));
    return result;
}

} // namespace fermata
