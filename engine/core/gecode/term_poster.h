#pragma once

#include "model/expressions/ranges.h"

#include <gecode/int.hh>

namespace fermata {

/// `IntVar::width` overflows on the widest domains.
inline double widthOf(const Gecode::IntVar& variable) {
    return 1.0 + variable.max() - variable.min();
}

/// Turns expressions into Gecode's own constraints, with the meaning that `evaluate` gives them.
/// What would be a division by zero or an overflow is not a solution. A subclass gives the values
/// of the terms that `evaluate` leaves to its `TermLookup`.
class TermPoster {
public:
    explicit TermPoster(Gecode::Space& home) : home_(home) {}
    virtual ~TermPoster() = default;

    /// Constrains the space so that `term` is true.
    void require(const Term& term);
    /// Whether `term` is true. Within it, dividing by zero is dividing by one.
    Gecode::BoolVar truthOf(const Term& term);

protected:
    /// `isNeeded` is false where `and`, `or` or `implies` would stop before reaching the term,
    /// which is then free to divide by zero.
    Gecode::IntVar post(const Term& term, const Gecode::BoolVar& isNeeded);
    virtual Gecode::IntVar ask(const Term& term, const Gecode::BoolVar& isNeeded) = 0;
    /// Is called for each term, and may throw to give up.
    virtual void spend() {}
    /// Is told of each variable that is made for a part of a term.
    virtual void noteMade(const Gecode::IntVar& /*variable*/) {}

    Gecode::IntVar constant(std::int64_t value);
    Gecode::IntVar sum(const Gecode::IntVarArgs& terms);
    Gecode::IntVar least(const Gecode::IntVarArgs& terms);

private:
    // Each new variable starts within the bounds of its operands. One that spanned all integers
    // could creep through them before the propagator that bounds it had its turn.
    Gecode::IntVar between(std::int64_t least, std::int64_t most);
    Gecode::IntVar spanning(const Gecode::IntVarArgs& terms);
    Gecode::IntVar numberOf(const Gecode::BoolVar& truth);
    Gecode::IntVarArgs postAll(const Term& term, const Gecode::BoolVar& isNeeded);
    Gecode::IntVar magnitude(const Gecode::IntVar& a);
    Gecode::IntVar distinctness(const Gecode::IntVarArgs& operands);
    Gecode::IntVar chosen(Gecode::IntVarArgs operands, const Gecode::BoolVar& isNeeded);
    Gecode::IntVar divisionBy(Op op, const Gecode::IntVar& dividend, int divisor);
    Gecode::BoolVar compare(const Gecode::IntVar& a, Gecode::IntRelType relation,
                            const Gecode::IntVar& b);
    Gecode::BoolVar join(const Gecode::BoolVar& a, Gecode::BoolOpType op, const Gecode::BoolVar& b);
    Gecode::IntVar difference(const Gecode::IntVar& a, const Gecode::IntVar& b);
    Gecode::IntVar product(const Gecode::IntVar& a, const Gecode::IntVar& b);

    Gecode::IntVar connective(const Term& term, const Gecode::BoolVar& isNeeded);
    Gecode::IntVar membership(const Gecode::IntVarArgs& operands);
    Gecode::IntVar division(Op op, const Gecode::IntVarArgs& operands,
                            const Gecode::BoolVar& isNeeded);

    Gecode::Space& home_;
};

Gecode::IntSet domainOf(const Ranges& set);

} // namespace fermata
