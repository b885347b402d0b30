#include "engine/processes/agents/differences.h"

#include <algorithm>
#include <deque>
#include <utility>

namespace fermata::agents {
namespace {

constexpr std::int64_t noPath = std::int64_t{1} << 60;

/// A sum with at most one unknown added and one subtracted.
struct SignedSum {
    std::optional<std::int64_t> added;
    std::optional<std::int64_t> subtracted;
    std::int64_t constant = 0;

    bool take(const Term& term, int sign) {
        const auto each = [&](const Term& operand) { return take(operand, sign); };
        switch (term.op) {
        case Op::Number: constant += sign * term.number; return true;
        case Op::Unknown: return !std::exchange(sign > 0 ? added : subtracted, term.number);
        case Op::Add: return std::ranges::all_of(term.operands, each);
        case Op::Negate: return take(term.operands.front(), -sign);
        case Op::Subtract: return each(term.operands.front()) && take(term.operands.back(), -sign);
        default: return false;
        }
    }
};

std::int64_t lengthTo(std::int64_t node,
                      const std::unordered_map<std::int64_t, std::int64_t>& distances) {
    const auto found = distances.find(node);
    return found == distances.end() ? noPath : found->second;
}

} // namespace

std::optional<Difference> differenceIn(const Term& comparison) {
    if (comparison.op == Op::Not) {
        constexpr std::array opposites{Op::NotEqual, Op::Equal,       Op::GreaterOrEqual,
                                       Op::Greater,  Op::LessOrEqual, Op::Less};
        auto negated = differenceIn(comparison.operands.front());
        if (negated)
            negated->op = opposites.at(static_cast<std::size_t>(negated->op) -
                                       static_cast<std::size_t>(Op::Equal));
        return negated;
    }
    SignedSum sum;
    if (comparison.op < Op::Equal || comparison.op > Op::GreaterOrEqual ||
        !sum.take(comparison.operands.front(), 1) || !sum.take(comparison.operands.back(), -1) ||
        !sum.added || !sum.subtracted)
        return std::nullopt;
    return Difference{*sum.added, *sum.subtracted, comparison.op, -sum.constant};
}

bool Differences::tell(const Difference& difference) {
    const auto [x, y, op, offset] = difference;
    switch (op) {
    case Op::Equal: return tellAtMost(x, y, offset) && tellAtMost(y, x, -offset);
    case Op::Less: return tellAtMost(x, y, offset - 1);
    case Op::LessOrEqual: return tellAtMost(x, y, offset);
    case Op::Greater: return tellAtMost(y, x, -offset - 1);
    case Op::GreaterOrEqual: return tellAtMost(y, x, -offset);
    default: return true;
    }
}

bool Differences::tellAtMost(std::int64_t x, std::int64_t y, std::int64_t most) {
    const Distances fromX = distancesFrom(x, forward_);
    if (lengthTo(y, fromX) + most < 0)
        return false;
    if (!questions_.empty()) {
        const Distances toY = distancesFrom(y, backward_);
        const auto through = [&](std::int64_t from, std::int64_t to) {
            return lengthTo(from, toY) + most + lengthTo(to, fromX);
        };
        for (Question& question : std::exchange(questions_, {})) {
            budget_.work(1);
            const Difference& asked = question.difference;
            question.most = std::min(question.most, through(asked.y, asked.x));
            question.mostReversed = std::min(question.mostReversed, through(asked.x, asked.y));
            if (!decide(question))
                questions_.push_back(question);
        }
    }
    forward_[y].emplace_back(x, most);
    backward_[x].emplace_back(y, most);
    return true;
}

void Differences::ask(const Difference& difference, std::int64_t id) {
    const Question question{difference, id,
                            lengthTo(difference.x, distancesFrom(difference.y, forward_)),
                            lengthTo(difference.y, distancesFrom(difference.x, forward_))};
    if (!decide(question))
        questions_.push_back(question);
}

/// Bellman and Ford's method, with a queue. No cycle is negative.
Differences::Distances Differences::distancesFrom(std::int64_t start, const Arcs& arcs) {
    Distances distances{{start, 0}};
    for (std::deque<std::int64_t> queue{start}; !queue.empty(); queue.pop_front()) {
        const auto out = arcs.find(queue.front());
        if (out == arcs.end())
            continue;
        const std::int64_t here = distances[queue.front()];
        for (const auto& [to, length] : out->second) {
            budget_.work(1);
            if (here + length < lengthTo(to, distances)) {
                distances[to] = here + length;
                queue.push_back(to);
            }
        }
    }
    return distances;
}

bool Differences::decide(const Question& question) const {
    const std::int64_t most = question.most - question.difference.offset;
    const std::int64_t least = -question.mostReversed - question.difference.offset;
    const bool isZero = most == 0 && least == 0;
    const bool isNotZero = most < 0 || least > 0;
    const auto [holds, fails] = [&]() -> std::pair<bool, bool> {
        switch (question.difference.op) {
        case Op::Equal: return {isZero, isNotZero};
        case Op::NotEqual: return {isNotZero, isZero};
        case Op::Less: return {most < 0, least >= 0};
        case Op::LessOrEqual: return {most <= 0, least > 0};
        case Op::Greater: return {least > 0, most <= 0};
        default: return {least >= 0, most < 0};
        }
    }();
    if (holds || fails)
        decide_(question.id, holds);
    return holds || fails;
}

} // namespace fermata::agents
