#include "model/expressions/code_parser.h"

#include "model/text/names.h"

#include <algorithm>

namespace fermata {
namespace {

/// A function of any number of operands.
struct VariadicFunction {
    std::string_view name;
    Op op;
    grammar::Type takes;
    grammar::Type gives;
};

constexpr std::array variadicFunctions{
    VariadicFunction{"min", Op::Min, grammar::Type::Number, grammar::Type::Number},
    VariadicFunction{"max", Op::Max, grammar::Type::Number, grammar::Type::Number},
    VariadicFunction{"sum", Op::Add, grammar::Type::Number, grammar::Type::Number},
    VariadicFunction{"count", Op::Add, grammar::Type::Truth, grammar::Type::Number},
    VariadicFunction{"each", Op::And, grammar::Type::Truth, grammar::Type::Truth},
    VariadicFunction{"some", Op::Or, grammar::Type::Truth, grammar::Type::Truth},
    VariadicFunction{"distinct", Op::Distinct, grammar::Type::Number, grammar::Type::Truth},
};

constexpr std::array<std::pair<std::string_view, Op>, 5> setFunctions{{{"union", Op::Union},
                                                                       {"inter", Op::Intersection},
                                                                       {"minus", Op::Difference},
                                                                       {"subset", Op::Subset},
                                                                       {"size", Op::Size}}};

/// The first `operatorWords` cannot be names.
constexpr std::size_t operatorWords = 8;
constexpr std::array<std::string_view, 21> wordsOfExpressions{
    "and",   "or",       "not",   "implies", "mod",   "in",     "true",
    "false", "abs",      "min",   "max",     "sum",   "count",  "each",
    "some",  "distinct", "union", "inter",   "minus", "subset", "size"};

std::vector<ExpressionToken> tokensWithinLimit(std::string_view text) {
    if (text.size() > longestCode)
        throw TextFault{{"line 1, column 1: the text is too long: the limit is " +
                         std::to_string(longestCode) + " bytes"}};
    return tokenizeCode(text);
}

} // namespace

std::span<const std::string_view> expressionWords() {
    return wordsOfExpressions;
}

CodeParser::CodeParser(std::string_view text, std::span<const std::string_view> keywords,
                       Declarations& declarations)
    : ExpressionParser(tokensWithinLimit(text)), keywords_(keywords), declarations_(declarations) {}

bool CodeParser::isKeyword(std::string_view word) const {
    return std::ranges::count(keywords_, word) > 0 ||
           std::ranges::count(expressionWords().first(operatorWords), word) > 0;
}

const ExpressionToken& CodeParser::newName() {
    if (peek().type != Token::Type::Word || !isIdentifier(peek().text) || peek().is("_"))
        unexpected("a name");
    if (isKeyword(peek().text))
        fail(peek(), inWords(peek()) + " is a word of the language: choose another name");
    return take();
}

void CodeParser::bind(const Token& name, Parsed meaning) {
    meanings_[name.text].push_back(std::move(meaning));
    scope_.push_back(name.text);
}

void CodeParser::declare(const Token& name, Parsed meaning) {
    if (meaningOf(name.text))
        fail(name, "there is already something called " + inWords(name));
    bind(name, std::move(meaning));
}

void CodeParser::declareVariable(const Token& name, Declaration declaration) {
    Parsed meaning = node(Op::Variable, declaration.isSet ? Type::Set : Type::Number, name);
    meaning.term.number = std::ssize(declarations_.variables);
    declare(name, std::move(meaning));
    declaration.name = name.text;
    declarations_.variables.push_back(std::move(declaration));
}

const ExpressionParser::Parsed* CodeParser::meaningOf(std::string_view name) const {
    const auto found = meanings_.find(name);
    return found == meanings_.end() || found->second.empty() ? nullptr : &found->second.back();
}

void CodeParser::failUnknown(const Token& word, std::vector<std::string_view> known) const {
    known.insert(known.end(), scope_.begin(), scope_.end());
    known.insert(known.end(), wordsOfExpressions.begin(), wordsOfExpressions.end());
    fail(word, "nothing is called " + inWords(word) + suggestion(word.text, known));
}

ExpressionParser::Parsed CodeParser::named() {
    if (peek().is("{")) {
        Parsed literal = node(Op::Set, Type::Set, peek());
        if (peek(1).is("}"))
            seek(position() + 2);
        else
            readRanges(literal);
        return literal;
    }
    const bool isCall = peek(1).is("(");
    if (peek().type != Token::Type::Word || (isKeyword(peek().text) && !isCall))
        unexpected("a number, a name or \"(\"");
    const Token& word = take();
    if (const Parsed* meaning = meaningOf(word.text); meaning && !isCall)
        return mention(word, *meaning);
    if (isCall) {
        if (auto result = variadicCall(word))
            return std::move(*result);
        if (auto result = setFunction(word))
            return std::move(*result);
    }
    return undeclared(word);
}

ExpressionParser::Parsed CodeParser::mention(const Token& word, const Parsed& meaning) {
    noteCopy(meaning);
    Parsed result = node(meaning.term.op, meaning.type, word);
    result.term.number = meaning.term.number;
    result.term.operands = meaning.term.operands;
    result.term.name = word.text;

    std::size_t indices = meaning.term.op == Op::Entry ? 1 : 0;
    if (meaning.term.op == Op::Variable)
        indices =
            declarations_.variables[static_cast<std::size_t>(meaning.term.number)].sizes.size();
    std::size_t given = 0;
    for (; given < indices && accept("["); ++given) {
        adopt(result, expression(), Type::Number);
        expect("]");
    }
    if (given < indices || peek().is("["))
        fail(word, inWords(word) + " takes " + (indices == 0 ? "no" : std::to_string(indices)) +
                       (indices > 1 ? " indices" : " index") + " in [ ]");
    return result;
}

std::optional<ExpressionParser::Parsed> CodeParser::variadicCall(const Token& word) {
    if (word.is("abs")) {
        Parsed result = node(Op::Abs, Type::Number, word);
        expect("(");
        adopt(result, expression(), Type::Number);
        expect(")");
        return folded(std::move(result));
    }
    const auto* function = std::ranges::find(variadicFunctions, word.text, &VariadicFunction::name);
    if (function == variadicFunctions.end())
        return std::nullopt;
    Parsed result = node(function->op, function->gives, word);
    expect("(");
    do
        adopt(result, many(function->takes), function->takes);
    while (accept(","));
    expect(")");
    return result;
}

std::optional<ExpressionParser::Parsed> CodeParser::setFunction(const Token& word) {
    const auto* function =
        std::ranges::find_if(setFunctions, [&](const auto& known) { return word.is(known.first); });
    if (function == setFunctions.end())
        return std::nullopt;
    const Op op = function->second;
    Parsed result = node(op,
                         op == Op::Size     ? Type::Number
                         : op == Op::Subset ? Type::Truth
                                            : Type::Set,
                         word);
    expect("(");
    adopt(result, set(), Type::Set);
    if (op != Op::Size) {
        expect(",");
        adopt(result, set(), Type::Set);
    }
    expect(")");
    return result;
}

ExpressionParser::Parsed CodeParser::many(Type type) {
    const DepthGuard guard{*this};
    const Token& word = peek();
    const Parsed* meaning = meaningOf(word.text);
    if (word.type == Token::Type::Word && !meaning && peek(1).is("in")) {
        Parsed result = node(Op::ForEach, type, word);
        adopt(result, openCounter(), Type::Set);
        if (!accept(":") && !(accept(",") && peek(1).is("in")))
            unexpected("\":\"");
        adopt(result, many(type), type);
        closeCounter();
        return result;
    }

    const bool isTable = meaning && meaning->term.op == Op::Entry;
    const Declaration* array =
        meaning && meaning->term.op == Op::Variable
            ? &declarations_.variables[static_cast<std::size_t>(meaning->term.number)]
            : nullptr;
    const bool isArray = array && !array->sizes.empty();
    if (!(isTable || isArray) || peek(1).is("["))
        return expression();
    if (isArray && array->isOpen())
        fail(word, inWords(word) + " takes any index, so say which, as in i in 0..3: " +
                       std::string{word.text} + "[i]");
    Parsed whole = node(isTable ? Op::WholeTable : Op::WholeArray, meaning->type, take());
    whole.term.number = meaning->term.number;
    return whole;
}

ExpressionParser::Parsed CodeParser::openCounter() {
    const Token& name = newName();
    expect("in");
    Parsed members = set();
    Parsed counter = node(Op::Counter, Type::Number, name);
    counter.term.number = counters_++;
    bind(name, std::move(counter));
    return members;
}

void CodeParser::closeCounter() {
    --counters_;
    unbind();
}

void CodeParser::unbind() {
    meanings_[scope_.back()].pop_back();
    scope_.pop_back();
}

ExpressionParser::Parsed CodeParser::set() {
    Parsed first = expression(Level::Sum);
    if (first.type != Type::Number || !peek().is("..")) {
        checkType(first, Type::Set);
        return first;
    }
    Parsed range = node(Op::Set, Type::Set, take());
    adopt(range, std::move(first), Type::Number);
    adopt(range, expression(Level::Sum), Type::Number);
    return range;
}

ExpressionParser::Parsed CodeParser::joined(Parsed left, const grammar::Infix& infix) {
    const bool comparesSets =
        left.type == Type::Set && (infix.op == Op::Equal || infix.op == Op::NotEqual);
    if (infix.op != Op::In && !comparesSets)
        return ExpressionParser::joined(std::move(left), infix);

    const Token& symbol = take();
    Parsed result = node(comparesSets ? Op::SameSet : Op::Member, Type::Truth, symbol);
    adopt(result, std::move(left), comparesSets ? Type::Set : Type::Number);
    adopt(result, set(), Type::Set);
    if (infix.op != Op::NotEqual)
        return result;
    Parsed negation = node(Op::Not, Type::Truth, symbol);
    adopt(negation, std::move(result), Type::Truth);
    return negation;
}

Term CodeParser::termOf(Type type) {
    Parsed parsed = expression();
    checkType(parsed, type);
    return std::move(parsed.term);
}

} // namespace fermata
