#include "model/processes/agents/statement_reader.h"

#include "model/processes/agents/guard.h"
#include "model/text/letters.h"
#include "model/text/names.h"

#include <algorithm>
#include <array>

namespace fermata::agents {
namespace {

constexpr std::size_t mostStatements = 100'000;
constexpr std::size_t longestExcerpt = 48;
constexpr std::int64_t longestSearch = 10'000;

/// The first line of `text`, shortened.
std::string excerptOf(std::string_view text) {
    std::size_t length = std::min(text.substr(0, longestExcerpt).find('\n'), longestExcerpt);
    if (length >= text.size())
        return std::string{text};
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        --length;
    return std::string{text.substr(0, length)} + " …";
}

/// Keywords of other languages, each between spaces, and what this one has for them.
constexpr std::array<std::pair<std::string_view, std::string_view>, 13> foreignKeywords{{
    {" if ", "write when CONDITION do PROCESS"},
    {" elif elsif elseif ", "write else when CONDITION do PROCESS"},
    {" switch case match select ", "write choose { when CONDITION do PROCESS ... }"},
    {" while until ", "write always when CONDITION do PROCESS"},
    {" loop forever repeat every ", "write always PROCESS"},
    {" foreach forall ", "write for NAME in SET do PROCESS"},
    {" function func fn proc procedure define ", "write def NAME(PARAMETERS) = PROCESS"},
    {" int integer float bool ", "declare a variable with var NAME"},
    {" sleep delay ", "write next[UNITS] PROCESS"},
    {" print println echo log ", "write send \"MESSAGE\", or show NAME"},
    {" assert require ", "write tell CONSTRAINT"},
    {" begin end endif fi done ", "put several processes between { and }"},
    {" pass return break continue ", "a process ends by itself, and skip does nothing"},
}};

/// Empty unless `word` is one of those.
std::string_view adviceOnKeyword(std::string_view word) {
    const std::string spaced = " " + lowercase(word) + " ";
    for (const auto& [keywords, advice] : foreignKeywords)
        if (keywords.find(spaced) != std::string_view::npos)
            return advice;
    return {};
}

} // namespace

const Statement* StatementReader::statement() {
    const DepthGuard guard{*this};
    const Block block{*this};
    const Token& first = peek();
    return add(first, readAction());
}

const Statement* StatementReader::add(const Token& first, Action action) {
    if (program().statements.size() == mostStatements)
        fail(first, "the program is too long: the limit is " + std::to_string(mostStatements) +
                        " processes");
    const std::size_t end = std::max(first.offset, previous().offset + previous().text.size());
    return &program().statements.emplace_back(
        Statement{std::move(action), first.line, first.column,
                  excerptOf(text_.substr(first.offset, end - first.offset))});
}

Statement::Action StatementReader::readAction() {
    const Token& word = peek();
    if (accept("{"))
        return readBlock();
    if (accept("skip"))
        return Parallel{};
    if (accept("tell"))
        return readTell();
    if (word.is("when"))
        return readWhen();
    if (accept("whenever") || accept("wait") || accept("abs") || accept("for") || accept("let"))
        return Ask{readGuard(word), readBody(), word.is("whenever") || word.is("wait")};
    if (word.is("unless"))
        return readUnless();
    if (accept("choose"))
        return readChoice();
    if (accept("next") || accept("always") || accept("eventually"))
        return readTimed(word);
    if (accept("local") || accept("new"))
        return readLocal(word.is("new"));
    const bool isReplicated = accept("replicate");
    if (accept("object"))
        return readReceiver(isReplicated);
    if (accept("message"))
        return readPost(isReplicated);
    if (isReplicated)
        unexpected("object or message", {"object", "message"});
    if (accept("label"))
        return readLabel();
    if (accept("send"))
        return readSend();
    if (accept("play"))
        return Play{readNote()};
    return meaningOf(word.text) && !peek(1).is("(") ? readAssignment() : readCall();
}

Statement::Action StatementReader::readBlock() {
    const Token& opening = previous();
    Parallel block;
    while (!accept("}")) {
        if (peek().type == Token::Type::End)
            fail(opening, "this { is never closed");
        if (!block.parts.empty())
            accept("||");
        block.parts.push_back(statement());
    }
    return block;
}

Tell StatementReader::readTell() {
    Tell tell{conjunctsOf(termOf(Type::Truth))};
    for (const Term& part : tell.parts) {
        if (const Term* fact = factIn(part); fact && fact != &part)
            throw TextFault{*fact, "a fact is told on its own, or joined to others by \"and\""};
        for (const Term& operand : part.operands)
            if (operand.op == Op::Anything)
                throw TextFault{operand, "_ stands for any value only in a question"};
    }
    return tell;
}

const Statement* StatementReader::readBody() {
    expect("do");
    return statement();
}

Guard StatementReader::readGuard(const Token& word) {
    if (word.is("for") || word.is("let"))
        return readBindings(word.is("for") ? Guard::Step::Kind::Member : Guard::Step::Kind::Equal);
    std::vector<Term> names;
    if (word.is("abs") || word.is("wait") ||
        (word.is("unless") && (peek(1).is(",") || peek(1).is(":")))) {
        for (const Token& name : readNames())
            names.push_back(enter(name));
        expect(":");
    }
    return planGuard(names, termOf(Type::Truth));
}

Guard StatementReader::readBindings(Guard::Step::Kind kind) {
    const bool isFor = kind == Guard::Step::Kind::Member;
    Guard guard;
    do {
        const Token& name = newName();
        expect(isFor ? "in" : "=");
        Term source = isFor ? set().term : termOf(Type::Number);
        guard.steps.push_back({kind, std::move(source), {enter(name).number}});
        ++guard.names;
    } while (accept(","));
    if (accept("when"))
        std::ranges::move(planGuard({}, termOf(Type::Truth)).steps,
                          std::back_inserter(guard.steps));
    return guard;
}

Statement::Action StatementReader::readWhen() {
    const Token& word = take();
    const Term condition = termOf(Type::Truth);
    Ask ask{planGuard({}, condition), readBody()};
    if (!accept("else"))
        return ask;
    const Guard negation = planGuard({}, {.op = Op::Not, .operands = {condition}});
    return Parallel{{add(word, std::move(ask)), add(word, Ask{negation, statement()})}};
}

Statement::Action StatementReader::readUnless() {
    Guard guard;
    {
        const Block block{*this};
        guard = readGuard(take());
    }
    expect("next");
    return Unless{std::move(guard), statement()};
}

Choice::Branch StatementReader::readBranch() {
    const Block block{*this};
    const Token& word = peek();
    Choice::Branch branch;
    if (accept("when") || accept("abs") || accept("for") || accept("let"))
        branch.guard = readGuard(word);
    else if (!word.is("weight") && !word.is("do"))
        unexpected("when, abs, for, let, weight, do or }", {"when", "weight", "do"});
    if (accept("weight"))
        branch.weight = termOf(Type::Number);
    branch.body = readBody();
    return branch;
}

Statement::Action StatementReader::readChoice() {
    expect("{");
    Choice choice;
    while (!accept("}"))
        choice.branches.push_back(readBranch());
    return choice;
}

Statement::Action StatementReader::readTimed(const Token& word) {
    Timed timed{.isEach = !word.is("eventually")};
    if (word.is("next")) {
        Term delay{.number = 1};
        if (accept("[")) {
            delay = termOf(Type::Number);
            expect("]");
        }
        timed.units = Term{.op = Op::Set, .operands = {delay, delay}};
    } else if (accept("[")) {
        timed.units = set().term;
        expect("]");
    }
    timed.body = statement();
    return timed.isEach && !timed.units ? always(word, timed.body) : Action{std::move(timed)};
}

Statement::Action StatementReader::always(const Token& word, const Statement* body) {
    const auto* block = std::get_if<Parallel>(&body->action);
    if (block == nullptr)
        return Timed{.body = body};
    Parallel each;
    each.parts.reserve(block->parts.size());
    for (const Statement* part : block->parts)
        each.parts.push_back(add(word, always(word, part)));
    return each;
}

Statement::Action StatementReader::readLocal(bool areNames) {
    const bool isSet = !areNames && accept("set");
    const std::vector<Token> names = readNames();
    const Ranges domain = areNames ? Ranges{} : readDomain(isSet);
    Local local{.areNames = areNames};
    for (const Token& name : names) {
        enter(name, isSet ? Type::Set : Type::Number);
        if (areNames) {
            const auto [stem, isNew] = stems_.try_emplace(name.text, program().stems.size());
            if (isNew)
                program().stems.emplace_back(name.text);
            local.origins.push_back(stem->second);
        } else {
            local.origins.push_back(static_cast<std::int32_t>(program().traits.size()));
            program().declarations.variables.push_back({std::string{name.text}, domain, {}, isSet});
            program().traits.push_back({.isLocal = true, .isShown = false});
        }
    }
    local.body = readBody();
    return local;
}

Selector StatementReader::readSelector() {
    if (peek().type != Token::Type::Word)
        unexpected("the name of a method");
    Selector selector{take().text, 0};
    for (const Token& parameter : readParameters()) {
        enter(parameter);
        ++selector.second;
    }
    methods_.insert(selector);
    return selector;
}

Statement::Action StatementReader::readReceiver(bool isReplicated) {
    expect("at");
    Receiver receiver{.place = termOf(Type::Number), .isReplicated = isReplicated};
    expect("{");
    while (!accept("}")) {
        const Block block{*this};
        expect("on");
        receiver.methods.push_back({readSelector(), readBody()});
    }
    return receiver;
}

Statement::Action StatementReader::readPost(bool isReplicated) {
    Post post{.place = termOf(Type::Number), .isReplicated = isReplicated};
    expect(".");
    if (peek().type != Token::Type::Word)
        unexpected("the name of a method");
    post.selector.first = take().text;
    post.arguments = readArguments();
    post.selector.second = post.arguments.size();
    if (accept("then"))
        post.sequel = statement();
    return post;
}

Statement::Action StatementReader::readLabel() {
    Label label;
    expect("(");
    do {
        Parsed variable = many(Type::Number);
        if (variable.type != Type::Set)
            checkType(variable, Type::Number);
        label.variables.push_back(std::move(variable.term));
    } while (accept(","));
    expect(")");
    label.order = readOrder();
    if (accept("within")) {
        label.limit = constantNumber(1, longestSearch, "the time for a search");
        expect("ms");
    }
    if (accept("else"))
        label.otherwise = statement();
    return label;
}

Statement::Action StatementReader::readSend() {
    const Token& text = peek();
    Send send{readQuoted(parseMessage)};
    for (const std::string& name : placeholdersIn(send.message))
        send.values.push_back(placeholder(name, text));
    return send;
}

Statement::Action StatementReader::readAssignment() {
    const Token& word = peek();
    Parsed variable = expression(Level::Sign);
    const bool isFinal = peek().is("<") && peek(1).is("-");
    if (!isFinal && !(peek().is(":") && peek(1).is("=")))
        fail(word, "expected := or <- after " + inWords(word) +
                       " (to add a constraint to the store, start with tell)");
    if ((variable.term.op != Op::Variable && variable.term.op != Op::Bound) ||
        variable.type != Type::Number)
        fail(word, inWords(word) + " is not a variable that holds a number");
    seek(position() + 2);
    return Assign{std::move(variable.term), termOf(Type::Number), isFinal};
}

Statement::Action StatementReader::readCall() {
    const Token& word = peek();
    if (word.is("!") || word.is("*"))
        fail(word, std::string{"write "} + (word.is("!") ? "always" : "eventually") + " for the " +
                       std::string{word.text} + " of the calculus");
    if (word.type != Token::Type::Word || isKeyword(word.text))
        unexpected("a process, such as tell, when or next");
    if (factCalled(word.text))
        fail(word, inWords(word) + " is a fact: to add it to the store, start with tell");
    if (const std::string_view advice = adviceOnKeyword(word.text);
        !advice.empty() && !isDefinedAnywhere(word.text))
        fail(word, inWords(word) + " is not a word of the language: " + std::string{advice});
    if (peek(1).is("[") || peek(1).is(":") || peek(1).is("=") || peek(1).is("<"))
        failUnknown(word, {});
    // A misspelt keyword is likelier than a call, and what follows it would be blamed.
    if (!peek(1).is("(") && peek(1).line == word.line && peek(1).type != Token::Type::End &&
        !peek(1).is("}") && !peek(1).is("||") && !isKeyword(peek(1).text))
        failUnknown(word, {reservedWords().begin(), reservedWords().end()});
    return Call{definitionCalled(take()), readArguments()};
}

bool StatementReader::isDefinedAnywhere(std::string_view name) const {
    if (definitions_.contains(name))
        return true;
    for (std::size_t ahead = 1; peek(ahead).type != Token::Type::End; ++ahead)
        if ((peek(ahead).is("def") || peek(ahead).is("class")) && peek(ahead + 1).is(name))
            return true;
    return false;
}

std::size_t StatementReader::definitionCalled(const Token& name) {
    const auto [entry, isNew] = definitions_.try_emplace(name.text, program().definitions.size());
    if (isNew)
        program().definitions.push_back({std::string{name.text}});
    return entry->second;
}

void StatementReader::checkCalls() const {
    for (const Statement& statement : program().statements) {
        const Token at{.column = statement.column, .line = statement.line};
        if (const auto* post = std::get_if<Post>(&statement.action);
            post && !methods_.contains(post->selector))
            fail(at, "no object has a method " + inQuotes(post->selector.first) + " that takes " +
                         countInWords(post->selector.second, "argument"));
        const auto* call = std::get_if<Call>(&statement.action);
        if (call == nullptr)
            continue;
        const Definition& called = program().definitions[call->definition];
        if (called.body == nullptr) {
            std::vector<std::string_view> known{reservedWords().begin(), reservedWords().end()};
            for (const Definition& definition : program().definitions)
                if (definition.body != nullptr)
                    known.push_back(definition.name);
            fail(at, "there is no definition " + inQuotes(called.name) +
                         suggestion(called.name, known));
        }
        if (called.arity != call->arguments.size())
            fail(at, inQuotes(called.name) + " takes " + countInWords(called.arity, "argument") +
                         ", not " + std::to_string(call->arguments.size()));
    }
}

} // namespace fermata::agents
