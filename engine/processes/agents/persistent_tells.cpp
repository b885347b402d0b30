#include "engine/processes/agents/persistent_tells.h"

#include "engine/processes/agents/agent_grounder.h"

#include <algorithm>

namespace fermata::agents {
namespace {

class TellMemorizer {
public:
    TellMemorizer(const Agent& tell, UnitState& state, Memory& memory)
        : tell_(tell), state_(state), memory_(memory) {}

    bool keep(const Term& part) {
        if (part.op == Op::Fact)
            return keepFact(part);
        if (part.op != Op::Equal && part.op != Op::Member)
            return false;
        const Term& left = part.operands.front();
        const Term& right = part.operands.back();
        if (part.op == Op::Equal && isFixedVariable(left) && isFixed(right))
            return keep(left, right);
        return isFixedVariable(right) && isFixed(left) && keep(right, left);
    }

private:
    bool isVariable(const Term& term) const {
        return term.op == Op::Variable ||
               (term.op == Op::Bound && std::holds_alternative<Slot>(
                                            (*tell_.scope)[static_cast<std::size_t>(term.number)]));
    }
    bool areOperandsFixed(const Term& term) const {
        return std::ranges::all_of(term.operands, [this](const Term& t) { return isFixed(t); });
    }
    /// Whether it has the same value in every unit.
    bool isFixed(const Term& term) const {
        return term.op != Op::WholeArray && term.op != Op::Given && term.op != Op::ForEach &&
               !asksAboutObject(term.op) && !asksAboutSignal(term.op) && areOperandsFixed(term) &&
               (!isVariable(term) || isKeptForGood(term));
    }
    bool isKeptForGood(const Term& variable) const {
        const auto kept = memory_.values.find(AgentGrounder{state_, tell_.scope}.slot(variable));
        return kept != memory_.values.end() && !kept->second.isCell;
    }
    bool isFixedVariable(const Term& term) const {
        return isVariable(term) && areOperandsFixed(term);
    }

    bool keepFact(const Term& fact) {
        const Predicate& predicate =
            state_.program.predicates[static_cast<std::size_t>(fact.number)];
        if (predicate.isCommand || !areOperandsFixed(fact))
            return false;
        memory_.facts.insert(AgentGrounder{state_, tell_.scope}.fact(fact));
        return true;
    }

    /// What would clash is left to be told, and reported, in each unit.
    bool keep(const Term& variable, const Term& fixed) {
        AgentGrounder grounder{state_, tell_.scope};
        const Slot slot = grounder.slot(variable);
        const std::int32_t value = grounder.number(fixed);
        const Declaration& declaration = declarationOf(slot, state_.program);
        if (!contains(declaration.domain, value) || traitsOf(slot, state_.program).initial)
            return false;
        if (declaration.isSet) {
            Memory::Members& members = memory_.members[slot];
            members = {unionOf(std::move(members.set), {{value, value}}), tell_.statement};
            return true;
        }
        const Memory::Kept& kept =
            memory_.values.try_emplace(slot, Memory::Kept{value, tell_.statement}).first->second;
        return kept.value == value && !kept.isCell;
    }

    const Agent& tell_;
    UnitState& state_;
    Memory& memory_;
};

} // namespace

bool memorizeTells(const Agent& agent, UnitState& state, Memory& memory) {
    const Agent body{std::get<Timed>(agent.statement->action).body, agent.scope};
    const auto* tell = std::get_if<Tell>(&body.statement->action);
    if (tell == nullptr)
        return false;
    try {
        TellMemorizer memorizer{body, state, memory};
        return std::ranges::all_of(tell->parts,
                                   [&](const Term& part) { return memorizer.keep(part); });
    } catch (const TextFault&) {
        return false; // It has been reported, and will be again.
    }
}

void forgetLocals(Memory& memory, const Program& program,
                  std::span<const Values* const> reachable) {
    std::set<Slot> live;
    for (const Values* values : reachable)
        for (const Value& value : *values)
            if (const auto* slot = std::get_if<Slot>(&value))
                live.insert(*slot);
    const auto isLost = [&](const auto& entry) {
        return traitsOf(entry.first, program).isLocal && !live.contains(entry.first);
    };
    std::erase_if(memory.values, isLost);
    std::erase_if(memory.members, isLost);
}

} // namespace fermata::agents
