#include "engine/store/term_poster.h"

#include <algorithm>
#include <array>

namespace fermata {

using Gecode::BoolVar;
using Gecode::IntVar;
using Gecode::IntVarArgs;

void TermPoster::require(const Term& term) {
    rel(home_, post(term, BoolVar{home_, 1, 1}), Gecode::IRT_EQ, 1);
}

IntVar TermPoster::constant(std::int64_t value) {
    if (std::abs(value) > largestInteger)
        home_.fail();
    const auto fitting = static_cast<int>(std::clamp(value, -largestInteger, largestInteger));
    return {home_, fitting, fitting};
}

IntVar TermPoster::unknown() {
    return {home_, Gecode::Int::Limits::min, Gecode::Int::Limits::max};
}

IntVar TermPoster::numberOf(const BoolVar& truth) {
    IntVar number{home_, 0, 1};
    channel(home_, truth, number);
    return number;
}

BoolVar TermPoster::compare(const IntVar& a, Gecode::IntRelType relation, const IntVar& b) {
    BoolVar truth{home_, 0, 1};
    rel(home_, a, relation, b, truth);
    return truth;
}

BoolVar TermPoster::join(const BoolVar& a, Gecode::BoolOpType op, const BoolVar& b) {
    BoolVar truth{home_, 0, 1};
    rel(home_, a, op, b, truth);
    return truth;
}

IntVar TermPoster::sum(const IntVarArgs& terms) {
    IntVar result = unknown();
    linear(home_, terms, Gecode::IRT_EQ, result);
    return result;
}

IntVar TermPoster::least(const IntVarArgs& terms) {
    IntVar result = unknown();
    min(home_, terms, result);
    return result;
}

IntVar TermPoster::difference(const IntVar& a, const IntVar& b) {
    IntVar result = unknown();
    linear(home_, Gecode::IntArgs{1, -1}, IntVarArgs{a, b}, Gecode::IRT_EQ, result);
    return result;
}

IntVar TermPoster::product(const IntVar& a, const IntVar& b) {
    IntVar result = unknown();
    mult(home_, a, b, result);
    return result;
}

IntVar TermPoster::post(const Term& term, const BoolVar& isNeeded) {
    if (term.op == Op::Number)
        return constant(term.number);
    if (term.op == Op::Parameter || term.op > Op::Implies)
        return ask(term, isNeeded);
    if (term.op == Op::And || term.op == Op::Or || term.op == Op::Implies)
        return connective(term, isNeeded);

    IntVarArgs operands;
    for (const Term& operand : term.operands)
        operands << post(operand, isNeeded);
    switch (term.op) {
    case Op::Negate: return difference(constant(0), operands[0]);
    case Op::Not: return difference(constant(1), operands[0]);
    case Op::Add: return sum(operands);
    case Op::Subtract: return difference(operands[0], operands[1]);
    case Op::Multiply: return product(operands[0], operands[1]);
    case Op::Divide:
    case Op::Modulo: return division(term.op, operands, isNeeded);
    case Op::Min: return least(operands);
    case Op::In: return membership(operands);
    case Op::Abs:
    case Op::Max: {
        IntVar result = unknown();
        term.op == Op::Abs ? abs(home_, operands[0], result) : max(home_, operands, result);
        return result;
    }
    default: {
        constexpr std::array relations{Gecode::IRT_EQ, Gecode::IRT_NQ, Gecode::IRT_LE,
                                       Gecode::IRT_LQ, Gecode::IRT_GR, Gecode::IRT_GQ};
        const auto which = static_cast<std::size_t>(term.op) - static_cast<std::size_t>(Op::Equal);
        return numberOf(compare(operands[0], relations.at(which), operands[1]));
    }
    }
}

/// Each operand is needed only if none before it has decided the matter.
IntVar TermPoster::connective(const Term& term, const BoolVar& isNeeded) {
    BoolVar isUndecided{home_, 1, 1};
    for (const Term& operand : term.operands) {
        const bool isPremise = term.op == Op::Implies && &operand == &term.operands.front();
        const IntVar value = post(operand, join(isNeeded, Gecode::BOT_AND, isUndecided));
        const IntVar neutral = constant(term.op == Op::And || isPremise ? 1 : 0);
        isUndecided = join(isUndecided, Gecode::BOT_AND, compare(value, Gecode::IRT_EQ, neutral));
    }
    const IntVar undecided = numberOf(isUndecided);
    return term.op == Op::And ? undecided : difference(constant(1), undecided);
}

IntVar TermPoster::membership(const IntVarArgs& operands) {
    BoolVar isMember{home_, 0, 0};
    for (int i = 1; i < operands.size(); i += 2)
        isMember = join(isMember, Gecode::BOT_OR,
                        join(compare(operands[i], Gecode::IRT_LQ, operands[0]), Gecode::BOT_AND,
                             compare(operands[0], Gecode::IRT_LQ, operands[i + 1])));
    return numberOf(isMember);
}

IntVar TermPoster::division(Op op, const IntVarArgs& operands, const BoolVar& isNeeded) {
    const IntVar zero = constant(0);
    const BoolVar isByZero = compare(operands[1], Gecode::IRT_EQ, zero);
    rel(home_, isNeeded, Gecode::BOT_AND, isByZero, 0);
    const IntVar divisor = sum(IntVarArgs{operands[1], numberOf(isByZero)});

    // Gecode rounds towards zero, which is one too high when the remainder opposes the divisor.
    const IntVar quotient = unknown();
    div(home_, operands[0], divisor, quotient);
    const IntVar remainder = difference(operands[0], product(quotient, divisor));
    const BoolVar opposes = join(compare(remainder, Gecode::IRT_LE, zero), Gecode::BOT_XOR,
                                 compare(divisor, Gecode::IRT_LE, zero));
    const IntVar excess =
        numberOf(join(opposes, Gecode::BOT_AND, compare(remainder, Gecode::IRT_NQ, zero)));
    return op == Op::Divide ? difference(quotient, excess)
                            : sum(IntVarArgs{remainder, product(excess, divisor)});
}

} // namespace fermata
