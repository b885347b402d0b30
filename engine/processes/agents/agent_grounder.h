#pragma once

#include "engine/processes/agents/unit_state.h"
#include "model/expressions/grounder.h"

namespace fermata::agents {

/// Is thrown when a value is needed that the store does not have yet.
struct Blocked {
    /// It is worth another try once any of these is known.
    std::vector<std::int64_t> unknowns;
};

/// Works out terms for one agent, from its scope and what the store knows by now. Its functions may
/// throw `Blocked` or `TextFault`, after which it must not be used again.
class AgentGrounder : Grounder {
public:
    AgentGrounder(UnitState& state, const Scope& scope);

    /// A term that the store can take.
    Term constraint(const Term& term);
    std::int32_t number(const Term& term);
    /// A set whose members must be known.
    Ranges members(const Term& set);
    /// The variable that `term` is.
    Slot slot(const Term& term);
    /// A lone variable is passed as itself. Anything else is passed as its value.
    Value argument(const Term& term);
    Values arguments(std::span<const Term> terms);

    Fact fact(const Term& term);
    /// `open` are positions in the scope, which fit any value as `_` does.
    Pattern pattern(const Term& fact, std::span<const std::int64_t> open = {});
    /// The variables in `terms` that have no value yet.
    std::vector<Slot> undecided(std::span<const Term> terms);

    /// Is told of each variable that is read.
    std::function<void(const Slot&)> onRead;

private:
    Term variable(std::size_t declaration, std::span<const std::int64_t> indices) override;
    Term special(const Term& term) override;
    Term needsValue(const Term& at) override;
    void spend() override { state_.budget.work(1); }

    Term read(const Slot& slot);
    Term truthOf(const Term& fact);
    Value argumentOfFact(const Term& term, std::size_t predicate);
    const Value& bound(const Term& term) const {
        return scope_[static_cast<std::size_t>(term.number)];
    }

    UnitState& state_;
    const Values& scope_;
    std::vector<std::int64_t> unknowns_;
    Slot lastRead_;
};

} // namespace fermata::agents
