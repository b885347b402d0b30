#pragma once

#include "model/base/result.h"
#include "model/expressions/term.h"

#include <functional>

namespace fermata {

/// Gives the value of a term that is not arithmetic or logic: a parameter, an aggregate, or a
/// question about an object or a signal.
using TermLookup = std::function<Result<std::int64_t>(const Term&)>;

/// The value of `term`. Division by zero and overflow are errors, which name the column.
Result<std::int64_t> evaluate(const Term& term, const TermLookup& lookup);

/// `value`, or an overflow at `term` if it is too large.
Result<std::int64_t> inRange(std::int64_t value, const Term& term);

} // namespace fermata
