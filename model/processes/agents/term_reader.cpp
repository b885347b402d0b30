#include "model/processes/agents/term_reader.h"

#include "model/text/names.h"
#include "model/text/unicode.h"

#include <algorithm>

namespace fermata::agents {
namespace {

constexpr std::int64_t deepestScope = 500;

/// The arguments of each command: `b` for a box, `n` for a number, and `t` for a template. Those
/// after `?` may be left out.
constexpr std::array<std::pair<std::string_view, std::string_view>, 10> commandForms{
    {{"mkbox", "bn?t"},
     {"into", "bb"},
     {"out", "b?b"},
     {"place", "bn"},
     {"resize", "bn"},
     {"trim", "bn"},
     {"destroy", "b"},
     {"remove", "b"},
     {"unrelate", "bb"},
     {"fire", "b"}}};

std::string_view formOf(std::string_view command) {
    for (const auto& [name, form] : commandForms)
        if (name == command)
            return form;
    return std::ranges::count(relationNames, command) > 0 ? "bb" : "";
}

/// Where `$name` stands, as a word of its own, in the text `token`.
std::size_t columnOfPlaceholder(const std::string& name, const ExpressionToken& token) {
    const std::string text = std::string{token.text.substr(0, token.text.size() - 1)} + " ";
    const std::size_t space = text.find(" $" + name + " ");
    return token.column +
           (space == std::string::npos ? 0 : charactersOf(text.substr(0, space + 1)).size());
}

const grammar::Function* questionCalled(std::string_view word) {
    for (const grammar::Function& function : grammar::functions)
        if (function.takes == grammar::Takes::Name &&
            (function.name == word || (function.op == Op::Playing && word == "play")))
            return &function;
    return nullptr;
}

} // namespace

TermReader::Block::~Block() {
    for (; reader_.depth_ > depth_; --reader_.depth_)
        reader_.unbind();
}

TermReader::TermReader(std::string_view text, Program& program)
    : CodeParser(text, reservedWords(), program.declarations), program_(program) {
    for (const auto& [word, given] : {std::pair{"unit", Given::Unit}, {"time", Given::Time}}) {
        const Token name{.text = word};
        Parsed meaning = node(Op::Given, Type::Number, name);
        meaning.term.number = static_cast<std::int64_t>(given);
        declare(name, std::move(meaning));
    }
}

Term TermReader::enter(const Token& name, Type type) {
    if (depth_ == deepestScope)
        fail(name, "more than " + std::to_string(deepestScope) + " names are in scope here");
    Parsed meaning = node(Op::Bound, type, name);
    meaning.term.number = depth_++;
    meaning.term.name = name.text;
    bind(name, meaning);
    return std::move(meaning.term);
}

std::vector<ExpressionToken> TermReader::readNames() {
    std::vector<Token> names;
    std::set<std::string_view> written;
    do {
        names.push_back(newName());
        if (!written.insert(names.back().text).second)
            fail(names.back(), inWords(names.back()) + " is in this list twice");
    } while (accept(","));
    return names;
}

std::vector<ExpressionToken> TermReader::readParameters() {
    if (!accept("(") || accept(")"))
        return {};
    std::vector<Token> names = readNames();
    expect(")");
    return names;
}

std::vector<Term> TermReader::readArguments() {
    std::vector<Term> arguments;
    if (!accept("(") || accept(")"))
        return arguments;
    do
        arguments.push_back(termOf(Type::Number));
    while (accept(","));
    expect(")");
    return arguments;
}

Ranges TermReader::readDomain(bool isSet) {
    if (!isSet)
        return accept("in") ? constantSet() : Ranges{{-largestInteger, largestInteger}};
    expect("of");
    const Token& at = peek();
    Ranges members = constantSet();
    if (members.front().first < -largestMember || members.back().second > largestMember)
        fail(at, "the members of a set variable go up to " + std::to_string(largestMember));
    return members;
}

std::string_view TermReader::readText() {
    if (peek().type != Token::Type::Text)
        unexpected("a text in quotes");
    const std::string_view text = peek().text;
    if (text.size() < 2 || text.back() != text.front())
        fail(peek(), "this quote is not closed on its line");
    take();
    return text.substr(1, text.size() - 2);
}

Term TermReader::placeholder(const std::string& name, const Token& token) {
    const Parsed* meaning = meaningOf(name);
    const Token at{.type = Token::Type::Word,
                   .text = name,
                   .column = columnOfPlaceholder(name, token),
                   .line = token.line};
    if (meaning == nullptr && factCalled(name))
        fail(at, "$" + name + " is a fact, not a value: give its argument a name with abs");
    if (meaning == nullptr)
        failUnknown(at, {});
    Term term = meaning->term;
    const bool isArray =
        term.op == Op::Variable &&
        !program_.declarations.variables[static_cast<std::size_t>(term.number)].sizes.empty();
    if (meaning->type != Type::Number || isArray || term.op == Op::Entry)
        fail(at, "$" + name + " is not one number or name: give it one with let");
    term.name = name;
    term.line = token.line;
    term.column = token.column;
    return term;
}

ExpressionParser::Parsed TermReader::nameTerm(std::string_view name, const Token& token,
                                              Mention::Role role) {
    const auto [entry, isNew] =
        names_.try_emplace(name, firstName - static_cast<std::int32_t>(program_.names.size()));
    if (isNew)
        program_.names.emplace_back(name);
    program_.mentions.push_back(
        {std::string{name}, role, token.offset, token.text.size(), token.line, token.column});
    Parsed result = node(Op::Number, Type::Number, token);
    result.term.number = entry->second;
    return result;
}

void TermReader::declareName(const Token& name) {
    refuseIfFact(name);
    declare(name, nameTerm(name.text, name, Mention::Role::Other));
    program_.mentions.pop_back(); // If its box is renamed, this line stays as it is.
}

Predicate* TermReader::factCalled(std::string_view name) {
    const auto found = facts_.find(name);
    return found == facts_.end() ? nullptr : &program_.predicates[found->second];
}

void TermReader::refuseIfFact(const Token& name) {
    if (factCalled(name.text))
        fail(name, "there is already a fact called " + inWords(name));
}

Predicate& TermReader::declareFact(const Token& name, std::size_t arity) {
    refuseIfFact(name);
    if (meaningOf(name.text) || std::ranges::count(expressionWords(), name.text) > 0)
        fail(name, "there is already something called " + inWords(name));
    facts_.emplace(name.text, program_.predicates.size());
    return program_.predicates.emplace_back(Predicate{std::string{name.text}, arity});
}

ExpressionParser::Parsed TermReader::named() {
    const Token& token = peek();
    if (token.type == Token::Type::Text)
        return nameTerm(readText(), token, Mention::Role::Other);
    Parsed parsed = CodeParser::named();
    if (const auto name = names_.find(token.text);
        name != names_.end() && parsed.term.op == Op::Number && parsed.term.number == name->second)
        return nameTerm(token.text, token, Mention::Role::Other);
    return parsed;
}

ExpressionParser::Parsed TermReader::undeclared(const Token& word) {
    if (const auto found = facts_.find(word.text); found != facts_.end())
        return fact(word, found->second);
    if (peek().is("(")) {
        if (const grammar::Function* function = questionCalled(word.text))
            return question(word, *function);
        if (const std::string_view form = formOf(word.text); !form.empty())
            return command(word, form);
        if (meaningOf(word.text))
            fail(word, inWords(word) + " is not a fact: an index goes in [ ]");
    }
    std::vector<std::string_view> known{relationNames.begin(), relationNames.end()};
    for (const auto& [name, predicate] : facts_)
        known.push_back(name);
    for (const auto& [name, form] : commandForms)
        known.push_back(name);
    for (const grammar::Function& function : grammar::functions)
        if (questionCalled(function.name))
            known.push_back(function.name);
    failUnknown(word, std::move(known));
}

ExpressionParser::Parsed TermReader::fact(const Token& word, std::size_t predicate) {
    Parsed result = node(Op::Fact, Type::Truth, word);
    result.term.number = static_cast<std::int64_t>(predicate);
    result.term.name = word.text;
    if (accept("(") && !accept(")")) {
        do
            adopt(result, peek().is("_") ? node(Op::Anything, Type::Number, take()) : expression(),
                  Type::Number);
        while (accept(","));
        expect(")");
    }
    if (const std::size_t arity = program_.predicates[predicate].arity;
        result.term.operands.size() != arity)
        fail(word, inWords(word) + " takes " + countInWords(arity, "argument") + ", not " +
                       std::to_string(result.term.operands.size()));
    return result;
}

/// A word that means nothing else here is the id itself.
ExpressionParser::Parsed TermReader::idArgument(Mention::Role role) {
    const Token& token = peek();
    const bool isAlone = peek(1).is(",") || peek(1).is(")");
    if (isAlone && token.type == Token::Type::Word && !meaningOf(token.text))
        return nameTerm(token.text, take(), role);
    Parsed parsed = expression();
    if (parsed.term.op == Op::Number && !isName(parsed.term.number))
        fail(token, "expected an id, but this is a number");
    if (isAlone && parsed.term.op == Op::Number && program_.mentions.back().offset == token.offset)
        program_.mentions.back().role = role;
    return parsed;
}

ExpressionParser::Parsed TermReader::question(const Token& word,
                                              const grammar::Function& function) {
    Parsed result = node(function.op, function.gives, word);
    expect("(");
    adopt(result,
          idArgument(asksAboutSignal(function.op) ? Mention::Role::Signal : Mention::Role::Box),
          Type::Number);
    expect(")");
    program_.questions.insert(function.op);
    return result;
}

ExpressionParser::Parsed TermReader::command(const Token& word, std::string_view form) {
    Parsed result = node(Op::Fact, Type::Truth, word);
    result.term.name = word.text;
    for (const char part : form) {
        if (part == '?' && peek().is(")"))
            break;
        if (part == '?')
            continue;
        expect(result.term.operands.empty() ? "(" : ",");
        adopt(result,
              part == 'n' ? expression()
                          : idArgument(part == 'b' ? Mention::Role::Box : Mention::Role::Template),
              Type::Number);
    }
    expect(")");

    const std::size_t arity = result.term.operands.size();
    const auto [entry, isNew] =
        commands_.try_emplace({result.term.name, arity}, program_.predicates.size());
    if (isNew)
        program_.predicates.push_back({result.term.name, arity, true});
    result.term.number = static_cast<std::int64_t>(entry->second);
    if (word.is("mkbox"))
        noteBoxMade(result.term);
    return result;
}

void TermReader::noteBoxMade(const Term& command) {
    const auto written = [&](std::size_t position) {
        const bool isThere =
            position < command.operands.size() && command.operands[position].op == Op::Number;
        return isThere ? program_.textOf(command.operands[position].number) : "";
    };
    if (!written(0).empty())
        program_.boxesMade.push_back({.id = written(0), .fromTemplate = written(2)});
}

} // namespace fermata::agents
