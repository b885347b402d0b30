#include "engine/processes/agents/agent_grounder.h"

#include "model/text/names.h"

#include <algorithm>

namespace fermata::agents {

AgentGrounder::AgentGrounder(UnitState& state, const Scope& scope)
    : Grounder(state.program.declarations), state_(state), scope_(*scope) {}

Term AgentGrounder::read(const Slot& slot) {
    if (onRead)
        onRead(slot);
    lastRead_ = slot;
    Term term = state_.store.termFor(slot);
    if (term.op == Op::Unknown)
        unknowns_.push_back(term.number);
    else if (term.op == Op::Set)
        state_.budget.work(static_cast<int>(term.operands.size()));
    return term;
}

Term AgentGrounder::variable(std::size_t declaration, std::span<const std::int64_t> indices) {
    Slot slot{static_cast<std::int32_t>(declaration)};
    std::ranges::transform(indices, slot.indices.begin(),
                           [](std::int64_t index) { return static_cast<std::int32_t>(index); });
    return read(slot);
}

Term AgentGrounder::special(const Term& term) {
    switch (term.op) {
    case Op::Bound:
        if (const auto* slot = std::get_if<Slot>(&bound(term)))
            return read(*slot);
        return numberTerm(std::get<std::int32_t>(bound(term)));
    case Op::Given:
        return numberTerm(static_cast<Given>(term.number) == Given::Unit
                              ? state_.unit % largestInteger
                              : state_.stimulus.time);
    case Op::Fact: return truthOf(term);
    default:
        const auto answer = state_.stimulus.answers.find({term.op, number(term.operands.front())});
        return numberTerm(answer == state_.stimulus.answers.end() ? 0 : answer->second);
    }
}

Term AgentGrounder::needsValue(const Term& /*at*/) {
    throw Blocked{std::move(unknowns_)};
}

Term AgentGrounder::truthOf(const Term& fact) {
    Pattern wanted = pattern(fact);
    if (state_.facts.has(wanted))
        return numberTerm(1);
    Term flag = state_.store.newFlag();
    unknowns_.push_back(flag.number);
    state_.facts.watch(std::move(wanted), [&store = state_.store, flag = flag.number](
                                              const Values&) { store.raise(flag); });
    return flag;
}

Term AgentGrounder::constraint(const Term& term) {
    Term result = ground(term);
    // A set variable can be compared with `{x, y}`, but not yet with `x..y`.
    forEachTerm(result, [this](const Term& part) {
        for (std::size_t i = 0; part.op == Op::Set && i < part.operands.size(); i += 2) {
            const Term& low = part.operands[i];
            const Term& high = part.operands[i + 1];
            const bool isLone = low.op == Op::Unknown && low.number == high.number;
            if (low.op != high.op || (low.op != Op::Number && !isLone))
                needsValue(part);
        }
    });
    return result;
}

std::int32_t AgentGrounder::number(const Term& term) {
    const Term result = ground(term);
    return static_cast<std::int32_t>(result.op == Op::Number ? result.number
                                                             : needsValue(term).number);
}

Ranges AgentGrounder::members(const Term& set) {
    auto ranges = rangesIn(ground(set));
    if (!ranges)
        needsValue(set);
    return std::move(*ranges);
}

Slot AgentGrounder::slot(const Term& term) {
    if (term.op == Op::Bound && !std::holds_alternative<Slot>(bound(term)))
        throw TextFault{term, inQuotes(term.name) + " stands for the value " +
                                  state_.program.textOf(std::get<std::int32_t>(bound(term))) +
                                  " here, not for a variable"};
    if (term.op == Op::Bound)
        return std::get<Slot>(bound(term));
    // Its indices are read before it is.
    if (ground(term).op == Op::Element)
        needsValue(term);
    return lastRead_;
}

Value AgentGrounder::argument(const Term& term) {
    if (term.op == Op::Bound)
        return bound(term);
    return term.op == Op::Variable ? Value{slot(term)} : Value{number(term)};
}

Values AgentGrounder::arguments(std::span<const Term> terms) {
    Values values;
    values.reserve(terms.size());
    for (const Term& term : terms)
        values.push_back(argument(term));
    return values;
}

Value AgentGrounder::argumentOfFact(const Term& term, std::size_t predicate) {
    const Slot* slot = term.op == Op::Bound ? std::get_if<Slot>(&bound(term)) : nullptr;
    const bool mayBeItself = slot && traitsOf(*slot, state_.program).isLocal &&
                             !state_.program.predicates[predicate].isCommand;
    return mayBeItself && read(*slot).op == Op::Unknown ? Value{*slot} : Value{number(term)};
}

Fact AgentGrounder::fact(const Term& term) {
    Fact fact{static_cast<std::size_t>(term.number)};
    fact.arguments.reserve(term.operands.size());
    for (const Term& operand : term.operands)
        fact.arguments.push_back(argumentOfFact(operand, fact.predicate));
    return fact;
}

Pattern AgentGrounder::pattern(const Term& fact, std::span<const std::int64_t> open) {
    Pattern pattern{static_cast<std::size_t>(fact.number)};
    pattern.arguments.reserve(fact.operands.size());
    for (const Term& operand : fact.operands) {
        const bool isOpen =
            operand.op == Op::Anything ||
            (operand.op == Op::Bound && std::ranges::count(open, operand.number) > 0);
        pattern.arguments.push_back(
            isOpen ? std::nullopt : std::optional{argumentOfFact(operand, pattern.predicate)});
    }
    return pattern;
}

std::vector<Slot> AgentGrounder::undecided(std::span<const Term> terms) {
    std::vector<Term> unused;
    for (const Term& term : terms)
        groundInto(unused, term);
    std::vector<Slot> slots;
    std::set<std::int64_t> seen;
    for (const std::int64_t unknown : unknowns_)
        if (const auto slot = state_.store.slotOf(unknown); slot && seen.insert(unknown).second)
            slots.push_back(*slot);
    return slots;
}

} // namespace fermata::agents
