#include "engine/processes/agents/unit.h"

#include "engine/processes/agents/agent_grounder.h"
#include "engine/processes/agents/commands.h"

#include <algorithm>

namespace fermata::agents {

Unit::Unit(const UnitInputs& inputs, Generators source, const Omissions& omissions)
    : generators(std::move(source)), state_(inputs), agenda_(state_, omissions) {}

void Unit::run(std::span<const Agent> agents, std::span<const ObjectOrMessage> unmatched) {
    for (const Fact& fact : state_.stimulus.facts)
        state_.facts.tell(fact);
    for (const ObjectOrMessage& item : unmatched)
        agenda_.add(*item.agent.statement, [this, &item] { router_.add(item); });
    for (const Agent& agent : agents)
        start(agent);
    do
        agenda_.run();
    while (makeAChoice() || beginASearch());
    carryOverUnmatched();
}

void Unit::start(Agent agent) {
    const Statement& statement = *agent.statement;
    agenda_.add(statement, [this, agent = std::move(agent)] {
        std::visit([&](const auto& action) { act(action, agent); }, agent.statement->action);
    });
}

CarryOver::Deferred& Unit::defer(std::int64_t delay, Agent agent) {
    state_.budget.step();
    state_.budget.hold(bytesFor(agent.scope->size()));
    return carryOver.agents.emplace_back(CarryOver::Deferred{delay, std::move(agent)});
}

Scope Unit::scopeOf(Values values) {
    state_.budget.hold(bytesFor(values.size()));
    return std::make_shared<const Values>(std::move(values));
}

void Unit::tell(const Agent& agent, const Term& part) {
    AgentGrounder grounder{state_, agent.scope};
    if (part.op != Op::Fact) {
        const Term constraint = grounder.constraint(part);
        tells_.push_back({agent, &part});
        state_.store.tell(constraint);
        return;
    }
    const Fact fact = grounder.fact(part);
    if (state_.facts.tell(fact) && state_.program.predicates[fact.predicate].isCommand)
        if (const auto added = addCommand(effects, fact, state_.program); !added)
            throw TextFault{part, added.error().message};
}

bool Unit::makeAChoice() {
    if (options_.empty())
        return false;
    auto choice = options_.extract(options_.begin());
    isChosen_[choice.key()] = true;
    std::int64_t total = 0;
    for (const Option& option : choice.mapped())
        total += option.weight;
    auto left =
        static_cast<std::int64_t>(generators.random.below(static_cast<std::uint64_t>(total)));
    start(std::ranges::find_if(choice.mapped(), [&](const Option& option) {
              return (left -= option.weight) < 0;
          })->agent);
    return true;
}

bool Unit::beginASearch() {
    if (searches_.empty())
        return false;
    const Agent agent = searches_.front();
    searches_.pop_front();
    agenda_.add(*agent.statement,
                [this, agent] { search(std::get<Label>(agent.statement->action), agent); });
    return true;
}

void Unit::search(const Label& label, const Agent& agent) {
    // Each target is a term over one variable, with a scope that holds only that variable.
    const Term variable{.op = Op::Bound};
    std::vector<std::pair<Term, Scope>> targets;
    for (const Slot& slot : AgentGrounder{state_, agent.scope}.undecided(label.variables)) {
        const Scope scope = scopeOf({slot});
        if (!declarationOf(slot, state_.program).isSet) {
            targets.emplace_back(variable, scope);
            continue;
        }
        const Extent extent = state_.store.extentOf(state_.store.termFor(slot).number);
        for (const auto& [low, high] : differenceOf(extent.possible, extent.certain))
            for (std::int64_t member = low; member <= high; ++member) {
                state_.budget.step();
                targets.emplace_back(Term{Op::Member, {numberTerm(member), variable}}, scope);
            }
    }
    std::vector<Term> unknowns;
    unknowns.reserve(targets.size());
    for (const auto& [target, scope] : targets)
        unknowns.push_back(AgentGrounder{state_, scope}.constraint(target));

    const Time limit = std::min<Time>(Millis{label.limit}, Time{state_.program.limits.time} / 2);
    const Store::Found found =
        state_.store.search(unknowns, label.order, generators.random.next(), limit);
    if (found.values)
        for (std::size_t i = 0; i < targets.size(); ++i)
            tell({agent.statement, targets[i].second},
                 labels_.emplace_back(
                     Term{Op::Equal, {targets[i].first, numberTerm((*found.values)[i])}}));
    else if (label.otherwise != nullptr)
        start({label.otherwise, agent.scope});
    else
        agenda_.noteFault(*agent.statement, found.hasTimedOut ? "the search ran out of time"
                                                              : "the search has no solution");
}

/// Replaces local variables by their values. PiCO has one store for all time, so its objects and
/// messages must keep those values when this unit's store is dropped.
Values Unit::remembered(Values values) const {
    for (Value& value : values)
        if (const auto* slot = std::get_if<Slot>(&value);
            slot && traitsOf(*slot, state_.program).isLocal &&
            !state_.memory.values.contains(*slot) && !carryOver.assignments.contains(*slot))
            value = state_.store.resolved(value);
    return values;
}

void Unit::carryOverUnmatched() {
    for (ObjectOrMessage& item : router_.stillWaiting()) {
        item.agent.scope = scopeOf(remembered(*item.agent.scope));
        item.place = remembered({item.place}).front();
        item.arguments = remembered(std::move(item.arguments));
        const auto* receiver = std::get_if<Receiver>(&item.agent.statement->action);
        if (receiver && receiver->renewal)
            defer(1, {receiver->renewal, item.agent.scope});
        else
            carryOver.unmatched.push_back(std::move(item));
    }
}

} // namespace fermata::agents
