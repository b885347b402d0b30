#include "model/expressions/evaluate.h"

#include <algorithm>

namespace fermata {
namespace {

using Value = Result<std::int64_t>;

auto failureAt(const Term& term, const std::string& cause) {
    return tl::make_unexpected(TextFault{term, cause}.error);
}

Value divide(const Term& term, std::int64_t a, std::int64_t b) {
    if (b == 0)
        return failureAt(term, "division by zero");
    const std::int64_t quotient = a / b - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0);
    return term.op == Op::Divide ? quotient : a - quotient * b;
}

Value combine(const Term& term, std::int64_t a, std::int64_t b) {
    switch (term.op) {
    case Op::Add: return inRange(a + b, term);
    case Op::Subtract: return inRange(a - b, term);
    case Op::Multiply: return inRange(a * b, term);
    case Op::Min: return std::min(a, b);
    case Op::Max: return std::max(a, b);
    case Op::Equal: return a == b;
    case Op::NotEqual: return a != b;
    case Op::Less: return a < b;
    case Op::LessOrEqual: return a <= b;
    case Op::Greater: return a > b;
    case Op::GreaterOrEqual: return a >= b;
    default: return divide(term, a, b);
    }
}

Value fold(const Term& term, const TermLookup& lookup) {
    Value result = evaluate(term.operands.front(), lookup);
    for (std::size_t i = 1; result && i < term.operands.size(); ++i)
        result = evaluate(term.operands[i], lookup).and_then([&](std::int64_t next) {
            return combine(term, *result, next);
        });
    return result;
}

Value membership(const Term& term, const TermLookup& lookup) {
    Value value = evaluate(term.operands.front(), lookup);
    if (!value)
        return value;
    bool isMember = false;
    for (std::size_t i = 1; i < term.operands.size(); i += 2) {
        const Value low = evaluate(term.operands[i], lookup);
        const Value high = evaluate(term.operands[i + 1], lookup);
        if (!low || !high)
            return low ? high : low;
        isMember = isMember || (*low <= *value && *value <= *high);
    }
    return isMember;
}

/// The first operand that is not `neutral` decides.
Value connective(const Term& term, const TermLookup& lookup, std::int64_t neutral) {
    for (const Term& operand : term.operands)
        if (Value value = evaluate(operand, lookup); !value || *value != neutral)
            return value;
    return neutral;
}

} // namespace

Value inRange(std::int64_t value, const Term& term) {
    if (std::abs(value) > largestInteger)
        return failureAt(term, "overflow: numbers go up to " + std::to_string(largestInteger));
    return value;
}

Value evaluate(const Term& term, const TermLookup& lookup) {
    const auto first = [&] { return evaluate(term.operands.front(), lookup); };
    switch (term.op) {
    case Op::Number: return term.number;
    case Op::Negate: return first().map([](std::int64_t value) { return -value; });
    case Op::Abs: return first().map([](std::int64_t value) { return std::abs(value); });
    case Op::Not: return first().map([](std::int64_t value) { return 1 - value; });
    case Op::In: return membership(term, lookup);
    case Op::And: return connective(term, lookup, 1);
    case Op::Or: return connective(term, lookup, 0);
    case Op::Implies:
        return first().and_then([&](std::int64_t premise) {
            return premise == 0 ? Value{1} : evaluate(term.operands.back(), lookup);
        });
    default:
        return term.op >= Op::Add && term.op <= Op::GreaterOrEqual ? fold(term, lookup)
                                                                   : lookup(term);
    }
}

} // namespace fermata
