#pragma once

#include "model/base/result.h"

#include <cstdint>
#include <string>
#include <vector>

namespace fermata {

/// Expressions compute within the range of Gecode's integers, so that solving and evaluating agree.
inline constexpr std::int64_t largestInteger = 2'147'483'646;

enum class Op {
    Number,
    /// A parameter of the texture that an aggregate is looking at.
    Parameter,

    Negate,
    Add,
    Subtract,
    Multiply,
    /// Rounds down, so that `Modulo` has the sign of its divisor: -1 mod 12 is 11.
    Divide,
    Modulo,
    Abs,
    Min,
    Max,

    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    /// The operands are the value, then the two ends of each range of the set.
    In,

    /// These two take any number of operands. With `Implies`, they stop as soon as they know.
    And,
    Or,
    Not,
    Implies,

    // Aggregates, over the sounding textures.
    Count,
    Sum,
    Each,
    Pairs,

    // Questions about an object.
    Started,
    Playing,
    Ended,
    Triggered,
    Missed,
    Muted,

    // Questions about a signal.
    Heard,
    Value,

    Always,
    Eventually,

    // The rest are only in code, such as a solver's problem.

    /// The declaration at `number`. The operands are its indices.
    Variable,
    /// The counter of the quantifier at depth `number`.
    Counter,
    /// An entry of the table at `number`. The operand is its index.
    Entry,
    /// These three stand for many operands of their parent: the second operand for each member of
    /// the first; all of the array at `number`; all of the table at `number`.
    ForEach,
    WholeArray,
    WholeTable,
    Distinct,

    /// The operands are the two ends of each range.
    Set,
    Union,
    Intersection,
    Difference,
    Size,
    /// The operands are a number and a set.
    Member,
    Subset,
    SameSet,

    /// What a solver's step or a time unit is given, such as its input note or its time.
    Given,
    /// The first operand, as it was in the solution that is the second operand back.
    Previous,

    // A `Grounder` leaves these.

    /// The unknown at position `number` of a store.
    Unknown,
    /// The first operand chooses among the others, from 0.
    Element,

    // These are only in agents' programs.

    /// The parameter or local name at position `number` of an agent's scope.
    Bound,
    /// The predicate at `number`. The operands are its arguments.
    Fact,
    /// `_` among the arguments of a fact.
    Anything,
};

constexpr bool isAggregate(Op op) {
    return op >= Op::Count && op <= Op::Pairs;
}
constexpr bool asksAboutObject(Op op) {
    return op >= Op::Started && op <= Op::Muted;
}
constexpr bool asksAboutSignal(Op op) {
    return op == Op::Heard || op == Op::Value;
}

/// A node of an expression's tree. Truth values are 1 and 0.
struct Term {
    Op op = Op::Number;
    std::vector<Term> operands;
    /// The value of a `Number`. For a `Parameter`, 1 if it is written `b.name` and otherwise 0.
    std::int64_t number = 0;
    /// Of the parameter, object or signal.
    std::string name;
    /// Where it is in the text: of its name if it has one, otherwise of its operator.
    std::size_t offset = 0;
    std::size_t column = 1;
    /// From 1 in code, and 0 in an expression that stands alone.
    std::size_t line = 0;
};

/// `line 3, column 7`, or `column 7` if `line` is 0.
inline std::string placeInWords(std::size_t line, std::size_t column) {
    return (line == 0 ? "" : "line " + std::to_string(line) + ", ") + "column " +
           std::to_string(column);
}

/// Leaves a recursion over text or terms at the first fault. Whoever starts the recursion catches
/// it, and returns the error.
struct TextFault {
    explicit TextFault(Error fault) : error(std::move(fault)) {}
    TextFault(const Term& at, const std::string& cause)
        : error{placeInWords(at.line, at.column) + ": " + cause} {}

    Error error;
};

/// Calls `visit` on `term` and on all below it, in the order of the text's names.
template <class Visit>
void forEachTerm(const Term& term, const Visit& visit) {
    visit(term);
    for (const Term& operand : term.operands)
        forEachTerm(operand, visit);
}

} // namespace fermata
