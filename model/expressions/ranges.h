#pragma once

#include "model/expressions/term.h"

#include <optional>

namespace fermata {

/// A set of whole numbers, as the two ends of each of its ranges: in order, and with gaps between.
using Ranges = std::vector<std::pair<std::int64_t, std::int64_t>>;

/// Takes ranges in any order, which may overlap or be empty.
Ranges tidied(Ranges ranges);
Ranges unionOf(Ranges a, const Ranges& b);
Ranges intersectionOf(const Ranges& a, const Ranges& b);
Ranges differenceOf(const Ranges& a, const Ranges& b);
std::int64_t sizeOf(const Ranges& set);
bool contains(const Ranges& set, std::int64_t number);

/// The ranges among the operands of `term` from `first` on, if they are all numbers.
std::optional<Ranges> rangesAmong(const Term& term, std::size_t first);
/// The members of an `Op::Set` of numbers.
std::optional<Ranges> rangesIn(const Term& term);
Term setTerm(const Ranges& set);

} // namespace fermata
