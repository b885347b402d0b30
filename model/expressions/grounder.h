#pragma once

#include "model/expressions/code.h"

#include <functional>
#include <span>

namespace fermata {

/// Turns a term of code into one that a store can take: it unrolls quantifiers, puts in what is
/// known, and works out all that it then can. The leaves that are left are numbers and unknowns,
/// which a subclass supplies. A division by zero, an overflow or an index out of range throws
/// `TextFault`.
class Grounder {
public:
    explicit Grounder(const Declarations& declarations) : declarations_(declarations) {}
    virtual ~Grounder() = default;

    Term ground(const Term& term);
    /// The same for a term that may stand for many.
    void groundInto(std::vector<Term>& terms, const Term& term);

protected:
    /// The variable of that declaration with those indices, which are in range.
    virtual Term variable(std::size_t declaration, std::span<const std::int64_t> indices) = 0;
    /// The terms that only one kind of code has.
    virtual Term special(const Term& term) = 0;
    /// Is called when `at` needs the value of an unknown, as an index or the range of a quantifier.
    /// Returns a stand-in for `at`, unless it throws.
    virtual Term needsValue(const Term& at) = 0;
    /// Is called for each term, and throws to give up.
    virtual void spend() = 0;

    /// Calls `visit` with the counter of a quantifier set to each member of `set`.
    void forEachMember(const Ranges& set, const std::function<void()>& visit);

private:
    Term indexed(const Term& term);
    Term entry(const Term& term);
    Term element(const Term& at, Term index, Op whole);
    Term connective(const Term& term);
    Term implication(const Term& term);
    Term operation(const Term& term);
    void addArray(std::vector<Term>& terms, std::size_t declaration,
                  std::vector<std::int64_t> indices);

    const Declarations& declarations_;
    std::vector<std::int64_t> counters_;
};

inline Term numberTerm(std::int64_t number) {
    return {.number = number};
}

} // namespace fermata
