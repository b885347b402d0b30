#pragma once

#include "model/processes/agents/term_reader.h"

namespace fermata::agents {

/// Reads the processes of a program.
class StatementReader : protected TermReader {
protected:
    StatementReader(std::string_view text, Program& program)
        : TermReader(text, program), text_(text) {}

    const Statement* statement();
    /// Adds a statement that began with `first` and has just been read.
    const Statement* add(const Token& first, Statement::Action action);
    Tell readTell();
    /// Reads `NAME(PARAMETERS)` after `on`, and brings the parameters into scope.
    Selector readSelector();
    /// The position of a definition, which may be yet to come.
    std::size_t definitionCalled(const Token& name);
    /// For the end of the text: is there something to answer each call and message?
    void checkCalls() const;

private:
    using Action = Statement::Action;

    Action readAction();
    Action readBlock();
    Action readWhen();
    Action readUnless();
    Action readChoice();
    Action readTimed(const Token& word);
    Action readLocal(bool areNames);
    Action readReceiver(bool isReplicated);
    Action readPost(bool isReplicated);
    Action readLabel();
    Action readSend();
    Action readAssignment();
    Action readCall();
    bool isDefinedAnywhere(std::string_view name) const;

    /// Reads what follows `word`, one of `when`, `abs`, `for`, `let` and the like, and brings its
    /// names into scope.
    Guard readGuard(const Token& word);
    Guard readBindings(Guard::Step::Kind kind);
    Choice::Branch readBranch();
    const Statement* readBody();
    /// `always {P || Q}` is `always P || always Q`, of which the tells need not be run again.
    Action always(const Token& word, const Statement* body);

    std::string_view text_;
    std::map<std::string_view, std::size_t> definitions_;
    std::map<std::string_view, std::int32_t> stems_;
    std::set<Selector> methods_;
};

} // namespace fermata::agents
