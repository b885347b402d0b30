#pragma once

#include "model/expressions/code.h"
#include "model/messages/message.h"

#include <variant>

/// The processes of the calculi, as they are written. Parameters and local names are `Op::Bound`:
/// positions in a scope, which grows by one for each name that comes into it.
namespace fermata::agents {

struct Statement;

/// A condition that may bring new names into scope, as steps that are passed one after another.
struct Guard {
    struct Step {
        enum class Kind {
            /// Is passed once the store entails the term.
            Test,
            /// Is passed for each fact that fits the term.
            Fact,
            /// Is passed for each member of the term, a set.
            Member,
            /// Is passed once the term has a value.
            Equal,
        };

        Kind kind = Kind::Test;
        Term term;
        /// The positions in the scope that it gives values to.
        std::vector<std::int64_t> binds;
    };

    /// How many names it adds to the scope.
    std::size_t names = 0;
    std::vector<Step> steps;
};

struct Parallel {
    std::vector<const Statement*> parts;
};

struct Tell {
    /// Each is a fact, or a constraint with no fact in it.
    std::vector<Term> parts;
};

/// `when`, `abs`, `for` and `let`; or, if it waits from unit to unit, `whenever` and `wait`.
struct Ask {
    Guard guard;
    const Statement* body = nullptr;
    bool waits = false;
};

struct Unless {
    Guard guard;
    const Statement* body = nullptr;
};

struct Choice {
    struct Branch {
        Guard guard;
        Term weight{.number = 1};
        const Statement* body = nullptr;
    };
    std::vector<Branch> branches;
};

/// `next`, `always` and `eventually`.
struct Timed {
    /// The body runs in each of the units, or in one of them.
    bool isEach = true;
    /// A set of units, counted from this one. Without it, this one and all that follow.
    std::optional<Term> units;
    const Statement* body = nullptr;
};

/// `local` brings variables into scope, and `new` names.
struct Local {
    /// Positions among the program's variables, or among its stems.
    std::vector<std::int32_t> origins;
    bool areNames = false;
    const Statement* body = nullptr;
};

struct Call {
    std::size_t definition = 0;
    std::vector<Term> arguments;
};

/// `x := e` makes a cell of `x`. `x <- e` is final.
struct Assign {
    Term variable;
    Term value;
    bool isFinal = false;
};

/// A method's name and its number of parameters.
using Selector = std::pair<std::string, std::size_t>;

/// One of PiCO's objects. It takes one message.
struct Receiver {
    struct Method {
        Selector selector;
        const Statement* body = nullptr;
    };

    Term place;
    std::vector<Method> methods;
    bool isReplicated = false;
    /// For an instance of a class: what takes its place in the next unit, and tells its rules
    /// again.
    const Statement* renewal = nullptr;
};

/// One of PiCO's messages.
struct Post {
    Term place;
    Selector selector;
    std::vector<Term> arguments;
    /// Runs once the message is taken.
    const Statement* sequel = nullptr;
    bool isReplicated = false;
};

struct Label {
    std::vector<Term> variables;
    SearchOrder order;
    /// In milliseconds.
    std::int64_t limit = 10;
    const Statement* otherwise = nullptr;
};

struct Send {
    Message message;
    /// What its placeholders stand for.
    std::vector<Term> values;
};

struct Play {
    NoteTerms note;
};

struct Statement {
    using Action = std::variant<Parallel, Tell, Ask, Unless, Choice, Timed, Local, Call, Assign,
                                Receiver, Post, Label, Send, Play>;

    Action action;
    std::size_t line = 1;
    std::size_t column = 1;
    /// Its first words, for messages.
    std::string excerpt;

    std::string place() const { return placeInWords(line, column); }
};

} // namespace fermata::agents
