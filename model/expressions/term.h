#pragma once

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
};

/// Calls `visit` on `term` and on all below it, in the order of the text's names.
template <class Visit>
void forEachTerm(const Term& term, const Visit& visit) {
    visit(term);
    for (const Term& operand : term.operands)
        forEachTerm(operand, visit);
}

} // namespace fermata
