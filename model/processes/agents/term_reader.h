#pragma once

#include "model/expressions/code_parser.h"
#include "model/processes/agents/program.h"

namespace fermata::agents {

/// The expression language as programs extend it: parameters, names, facts, questions about the
/// score and commands to it.
class TermReader : protected CodeParser {
protected:
    TermReader(std::string_view text, Program& program);

    /// Takes the names that come into scope during its life out again.
    class Block {
    public:
        explicit Block(TermReader& reader) : reader_(reader), depth_(reader.depth_) {}
        ~Block();
        Block(const Block&) = delete;
        Block& operator=(const Block&) = delete;

    private:
        TermReader& reader_;
        std::int64_t depth_;
    };

    Program& program() const { return program_; }

    /// Brings `name` into scope, and returns the term that stands for it.
    Term enter(const Token& name, Type type = Type::Number);
    /// Reads `a, b, c`.
    std::vector<Token> readNames();
    /// These two read a list in brackets, or nothing.
    std::vector<Token> readParameters();
    std::vector<Term> readArguments();
    /// Reads `of SET` for a set. For a number, reads `in SET` or nothing.
    Ranges readDomain(bool isSet);
    /// Reads a text in quotes, and parses it.
    template <class Parse>
    auto readQuoted(const Parse& parse) {
        const Token& token = peek();
        auto parsed = parse(readText());
        if (!parsed)
            fail(token, parsed.error().message);
        return std::move(*parsed);
    }
    /// The term for the `$name` in the text `token`.
    Term placeholder(const std::string& name, const Token& token);

    void declareName(const Token& name);
    Predicate& declareFact(const Token& name, std::size_t arity);
    Predicate* factCalled(std::string_view name);
    void refuseIfFact(const Token& name);

private:
    Parsed named() override;
    Parsed undeclared(const Token& word) override;

    std::string_view readText();
    Parsed nameTerm(std::string_view name, const Token& token, Mention::Role role);
    Parsed idArgument(Mention::Role role);
    Parsed fact(const Token& word, std::size_t predicate);
    Parsed question(const Token& word, const grammar::Function& function);
    Parsed command(const Token& word, std::string_view form);
    void noteBoxMade(const Term& command);

    Program& program_;
    std::int64_t depth_ = 0;
    std::map<std::string_view, std::int32_t> names_;
    std::map<std::string_view, std::size_t> facts_;
    std::map<Selector, std::size_t> commands_;
};

} // namespace fermata::agents
