#include "engine/core/gecode/term_poster.h"

#include <algorithm>
#include <array>
#include <utility>

namespace fermata {

using Gecode::BoolVar;
using Gecode::IntVar;
using Gecode::IntVarArgs;

namespace {

constexpr bool isComparison(Op op) {
    return op >= Op::Equal && op <= Op::GreaterOrEqual;
}

Gecode::IntRelType relationOf(Op comparison) {
    constexpr std::array relations{Gecode::IRT_EQ, Gecode::IRT_NQ, Gecode::IRT_LE,
                                   Gecode::IRT_LQ, Gecode::IRT_GR, Gecode::IRT_GQ};
    return relations.at(static_cast<std::size_t>(comparison) - static_cast<std::size_t>(Op::Equal));
}

/// The largest absolute value that it can take.
int largestMagnitudeOf(const IntVar& variable) {
    return std::max(-variable.min(), variable.max());
}

/// Pitches and intervals have domains with holes, which bounds do not see. Looking at every value
/// pays while there are few.
Gecode::IntPropLevel levelFor(const IntVarArgs& operands) {
    constexpr double mostCombinations = 2048;
    double combinations = 1;
    for (const IntVar& operand : operands)
        combinations *= widthOf(operand) <= mostCombinations ? operand.size() : widthOf(operand);
    return operands.size() <= 2 && combinations <= mostCombinations ? Gecode::IPL_DOM
                                                                    : Gecode::IPL_BND;
}

Gecode::IntPropLevel levelForDistinct(const IntVarArgs& operands) {
    constexpr double mostValues = 4096;
    double values = 0;
    for (const IntVar& operand : operands)
        values += widthOf(operand);
    return values <= mostValues ? Gecode::IPL_DOM : Gecode::IPL_VAL;
}

} // namespace

Gecode::IntSet domainOf(const Ranges& set) {
    std::vector<std::pair<int, int>> ranges;
    for (const auto& [low, high] : set)
        ranges.emplace_back(static_cast<int>(low), static_cast<int>(high));
    return Gecode::IntSet{std::as_const(ranges)};
}

void TermPoster::require(const Term& term) {
    const BoolVar always{home_, 1, 1};
    if (term.op == Op::And) {
        for (const Term& operand : term.operands)
            require(operand);
    } else if (isComparison(term.op)) {
        const IntVarArgs sides = postAll(term, always);
        rel(home_, sides[0], relationOf(term.op), sides[1]);
    } else if (const auto set = term.op == Op::In ? rangesAmong(term, 1) : std::nullopt) {
        dom(home_, post(term.operands.front(), always), domainOf(*set));
    } else if (term.op == Op::Distinct) {
        const IntVarArgs operands = postAll(term, always);
        if (Gecode::same(operands))
            home_.fail();
        else
            distinct(home_, operands, levelForDistinct(operands));
    } else {
        rel(home_, post(term, always), Gecode::IRT_EQ, 1);
    }
}

BoolVar TermPoster::truthOf(const Term& term) {
    return compare(post(term, BoolVar{home_, 0, 0}), Gecode::IRT_EQ, constant(1));
}

IntVar TermPoster::between(std::int64_t least, std::int64_t most) {
    const auto fitted = [](std::int64_t bound) {
        return static_cast<int>(std::clamp(bound, -largestInteger, largestInteger));
    };
    const IntVar variable{home_, fitted(least), fitted(std::max(least, most))};
    noteMade(variable);
    return variable;
}

IntVar TermPoster::constant(std::int64_t value) {
    if (std::abs(value) > largestInteger)
        home_.fail();
    const auto fitting = static_cast<int>(std::clamp(value, -largestInteger, largestInteger));
    return {home_, fitting, fitting};
}

IntVar TermPoster::spanning(const IntVarArgs& terms) {
    int lowest = terms[0].min();
    int highest = terms[0].max();
    for (const IntVar& term : terms) {
        lowest = std::min(lowest, term.min());
        highest = std::max(highest, term.max());
    }
    return between(lowest, highest);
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
    std::int64_t lowest = 0;
    std::int64_t highest = 0;
    for (const IntVar& term : terms) {
        lowest += term.min();
        highest += term.max();
    }
    IntVar result = between(lowest, highest);
    linear(home_, terms, Gecode::IRT_EQ, result, levelFor(terms));
    return result;
}

IntVar TermPoster::least(const IntVarArgs& terms) {
    IntVar result = spanning(terms);
    min(home_, terms, result);
    return result;
}

IntVar TermPoster::difference(const IntVar& a, const IntVar& b) {
    const IntVarArgs terms{a, b};
    IntVar result = between(std::int64_t{a.min()} - b.max(), std::int64_t{a.max()} - b.min());
    linear(home_, Gecode::IntArgs{1, -1}, terms, Gecode::IRT_EQ, result, levelFor(terms));
    return result;
}

IntVar TermPoster::magnitude(const IntVar& a) {
    IntVar result = between(0, largestMagnitudeOf(a));
    abs(home_, a, result, Gecode::IPL_DOM);
    return result;
}

IntVar TermPoster::product(const IntVar& a, const IntVar& b) {
    const std::int64_t farthest = std::int64_t{largestMagnitudeOf(a)} * largestMagnitudeOf(b);
    IntVar result = between(-farthest, farthest);
    mult(home_, a, b, result);
    return result;
}

IntVarArgs TermPoster::postAll(const Term& term, const BoolVar& isNeeded) {
    IntVarArgs operands;
    for (const Term& operand : term.operands)
        operands << post(operand, isNeeded);
    return operands;
}

IntVar TermPoster::post(const Term& term, const BoolVar& isNeeded) {
    spend();
    if (term.op == Op::Number)
        return constant(term.number);
    if (term.op == Op::Distinct)
        return distinctness(postAll(term, isNeeded));
    if (term.op == Op::Element)
        return chosen(postAll(term, isNeeded), isNeeded);
    if (term.op == Op::Parameter || term.op > Op::Implies)
        return ask(term, isNeeded);
    if (term.op == Op::And || term.op == Op::Or || term.op == Op::Implies)
        return connective(term, isNeeded);
    if (const auto set = term.op == Op::In ? rangesAmong(term, 1) : std::nullopt) {
        const BoolVar isMember{home_, 0, 1};
        dom(home_, post(term.operands.front(), isNeeded), domainOf(*set), isMember);
        return numberOf(isMember);
    }

    const IntVarArgs operands = postAll(term, isNeeded);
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
    case Op::Abs: return magnitude(operands[0]);
    case Op::Max: {
        IntVar result = spanning(operands);
        max(home_, operands, result);
        return result;
    }
    default: return numberOf(compare(operands[0], relationOf(term.op), operands[1]));
    }
}

/// Pair by pair, since Gecode's `nvalues` visits every value of a domain and cannot be stopped.
IntVar TermPoster::distinctness(const IntVarArgs& operands) {
    Gecode::BoolVarArgs differences;
    for (int a = 0; a < operands.size(); ++a)
        for (int b = 0; b < a; ++b) {
            spend();
            differences << compare(operands[a], Gecode::IRT_NQ, operands[b]);
        }
    const BoolVar all{home_, 0, 1};
    rel(home_, Gecode::BOT_AND, differences, all);
    return numberOf(all);
}

/// An index out of range is no solution, unless the term is not needed.
IntVar TermPoster::chosen(IntVarArgs operands, const BoolVar& isNeeded) {
    const IntVar index = operands[0];
    const IntVarArgs entries = operands.slice(1);
    const IntVar fitted = between(0, entries.size() - 1);
    const BoolVar fits{home_, 0, 1};
    dom(home_, index, 0, entries.size() - 1, fits);
    rel(home_, isNeeded, Gecode::IRT_LQ, fits);
    ite(home_, fits, index, constant(0), fitted, Gecode::IPL_DOM);
    IntVar result = spanning(entries);
    element(home_, entries, fitted, result, Gecode::IPL_DOM);
    return result;
}

IntVar TermPoster::divisionBy(Op op, const IntVar& dividend, int divisor) {
    const IntVar quotient = between(dividend.min() / divisor - 1, dividend.max() / divisor);
    const IntVar remainder = between(0, divisor - 1);
    linear(home_, Gecode::IntArgs{divisor, 1}, IntVarArgs{quotient, remainder}, Gecode::IRT_EQ,
           dividend, levelFor(IntVarArgs{quotient, remainder}));
    return op == Op::Divide ? quotient : remainder;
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
    if (operands[1].assigned() && operands[1].val() > 0)
        return divisionBy(op, operands[0], operands[1].val());
    const IntVar zero = constant(0);
    const BoolVar isByZero = compare(operands[1], Gecode::IRT_EQ, zero);
    rel(home_, isNeeded, Gecode::BOT_AND, isByZero, 0);
    const IntVar divisor = sum(IntVarArgs{operands[1], numberOf(isByZero)});

    // Gecode rounds towards zero, which is one too high when the remainder opposes the divisor.
    const IntVar quotient =
        between(-largestMagnitudeOf(operands[0]), largestMagnitudeOf(operands[0]));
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
