#pragma once

#include "model/processes/agents/statement.h"

#include <span>

namespace fermata::agents {

/// The parts of a condition that `and` joins, or else the condition alone.
std::vector<Term> conjunctsOf(Term condition);

/// Orders the parts of `condition` so that each finds values for some of `names`, or tests those
/// that have been found. `names` are `Op::Bound`. Throws `TextFault` if a name gets no value, or if
/// the condition needs a fact to be absent, which no store entails.
Guard planGuard(std::span<const Term> names, Term condition);

/// The first fact in `term`, if it has one.
const Term* factIn(const Term& term);

} // namespace fermata::agents
