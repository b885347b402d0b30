#include "model/processes/solver/problem.h"

#include "model/expressions/any_case.h"
#include "model/expressions/code_parser.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::int64_t mostUnknowns = 100'000;
constexpr std::int64_t heaviestPreference = 10'000;

/// The first `statementWords` start statements, and cannot be names.
constexpr std::size_t statementWords = 8;
constexpr std::array<std::string_view, 29> wordsOfProblems{
    "const",  "var",     "rule",   "prefer", "search",    "play",  "for",      "fallback",
    "weight", "rest",    "repeat", "after",  "lasting",   "input", "velocity", "channel",
    "step",   "time",    "order",  "at",     "narrowest", "first", "previous", "trying",
    "lowest", "highest", "middle", "random", "do"};

class ProblemParser : CodeParser {
public:
    ProblemParser(std::string_view text, Problem& problem)
        : CodeParser(text, problemWords().first(statementWords), problem.declarations),
          problem_(problem) {}

    void read() {
        constexpr std::array<std::string_view, 4> givens{"input", "velocity", "step", "time"};
        for (std::size_t i = 0; i < givens.size(); ++i) {
            const Token name{.text = givens.at(i)};
            Parsed meaning = node(Op::Given, Type::Number, name);
            meaning.term.number = static_cast<std::int64_t>(i);
            declare(name, std::move(meaning));
        }
        while (peek().type != Token::Type::End)
            statement();
    }

private:
    void statement() {
        if (accept("const"))
            readConstant();
        else if (accept("var"))
            readVariables();
        else if (accept("fallback"))
            readFallback();
        else if (isAtPlay())
            problem_.plays.push_back(readPlay());
        else if (isAtRule())
            readRule(problem_.rules);
        else
            unexpected("const, var, rule, prefer, search, play, for or fallback",
                       {wordsOfProblems.begin(), wordsOfProblems.end()});
    }

    bool isAtPlay() const { return peek().is("play") || peek().is("for"); }
    bool isAtRule() const {
        return peek().is("rule") || peek().is("prefer") || peek().is("search");
    }

    void readVariables() {
        std::vector<std::pair<Token, std::vector<std::int64_t>>> variables;
        do {
            const Token& name = newName();
            variables.emplace_back(name, readSizes());
        } while (accept(","));
        expect("in");
        const Ranges domain = constantSet();

        for (auto& [name, sizes] : variables) {
            Declaration declaration{.domain = domain, .sizes = std::move(sizes)};
            if (unknowns_ += declaration.count() * std::ssize(domain); unknowns_ > mostUnknowns)
                fail(name, "there are too many variables: the limit is " +
                               std::to_string(mostUnknowns) + ", for domains without gaps");
            declareVariable(name, std::move(declaration));
        }
    }

    void readRule(Problem::Rules& rules) {
        const Token& word = take();
        if (word.is("search")) {
            rules.order = readOrder();
        } else if (word.is("rule")) {
            rules.hard.push_back(termOf(Type::Truth));
        } else {
            Problem::Preference& preference = rules.soft.emplace_back();
            preference.rule = termOf(Type::Truth);
            if (accept("weight"))
                preference.weight = constantNumber(1, heaviestPreference, "a weight");
        }
    }

    Problem::Play readPlay() {
        Problem::Play play;
        while (accept("for")) {
            if (play.counters.size() == mostIndices)
                fail(peek(), "a note takes up to " + std::to_string(mostIndices) + " counters");
            play.counters.push_back(openCounter().term);
            expect("do");
        }
        expect("play");
        play.note = readNote();
        for (std::size_t i = 0; i < play.counters.size(); ++i)
            closeCounter();
        return play;
    }

    void readFallback() {
        if (isAtRule()) {
            if (!problem_.emergency)
                problem_.emergency = Problem::Rules{};
            readRule(*problem_.emergency);
        } else if (isAtPlay()) {
            isInSnippet_ = true;
            problem_.snippet.push_back(readPlay());
            isInSnippet_ = false;
        } else if (accept("repeat")) {
            problem_.repeats = true;
        } else if (!accept("rest")) {
            unexpected("rest, repeat, play, for, rule, prefer or search",
                       {wordsOfProblems.begin(), wordsOfProblems.end()});
        }
    }

    Parsed named() override {
        Parsed parsed = CodeParser::named();
        if (isInSnippet_ && parsed.term.op == Op::Variable)
            fail(parsed.first, "a fallback has no solution to play: write previous(" +
                                   parsed.term.name + ") for the last one");
        return parsed;
    }

    Parsed undeclared(const Token& word) override {
        if (!word.is("previous"))
            failUnknown(word, {"previous"});
        Parsed result = node(Op::Previous, Type::Number, word);
        expect("(");
        const bool wasInSnippet = std::exchange(isInSnippet_, false);
        Parsed then = expression();
        isInSnippet_ = wasInSnippet;
        result.type = then.type;
        adopt(result, std::move(then), result.type);
        if (accept(","))
            adopt(result, expression(), Type::Number);
        expect(")");
        return result;
    }

    Problem& problem_;
    std::int64_t unknowns_ = 0;
    bool isInSnippet_ = false;
};

} // namespace

Result<Script<Problem>> parseProblem(std::string_view text) {
    return compileInAnyCase<Problem, ProblemParser>(text, problemWords());
}

std::span<const std::string_view> problemWords() {
    return wordsOfProblems;
}

} // namespace fermata
