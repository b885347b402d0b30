#include "engine/processes/agents/unit.h"

#include "engine/processes/agents/agent_grounder.h"
#include "engine/processes/agents/commands.h"

#include <algorithm>

namespace fermata::agents {

Unit::Unit(const Premises& premises, Wellspring source, const Omissions& omissions)
    : wellspring(std::move(source)), world_(premises), agenda_(world_, omissions) {}

void Unit::run(std::span<const Agent> agents, std::span<const Party> parties) {
    for (const Fact& fact : world_.stimulus.facts)
        world_.facts.tell(fact);
    for (const Party& party : parties)
        agenda_.add(*party.agent.statement, [this, &party] { mailroom_.add(party); });
    for (const Agent& agent : agents)
        start(agent);
    do
        agenda_.run();
    while (makeAChoice() || beginASearch());
    leaveParties();
}

void Unit::start(Agent agent) {
    const Statement& statement = *agent.statement;
    agenda_.add(statement, [this, agent = std::move(agent)] {
        std::visit([&](const auto& action) { act(action, agent); }, agent.statement->action);
    });
}

Legacy::Deferred& Unit::defer(std::int64_t delay, Agent agent) {
    world_.budget.step();
    world_.budget.hold(bytesFor(agent.scope->size()));
    return legacy.agents.emplace_back(Legacy::Deferred{delay, std::move(agent)});
}

Scope Unit::scopeOf(Values values) {
    world_.budget.hold(bytesFor(values.size()));
    return std::make_shared<const Values>(std::move(values));
}

void Unit::tell(const Agent& agent, const Term& part) {
    AgentGrounder grounder{world_, agent.scope};
    if (part.op != Op::Fact) {
        const Term constraint = grounder.constraint(part);
        tells_.push_back({agent, &part});
        world_.store.tell(constraint);
        return;
    }
    const Fact fact = grounder.fact(part);
    if (world_.facts.tell(fact) && world_.program.predicates[fact.predicate].isCommand)
        if (const auto added = addCommand(deeds, fact, world_.program); !added)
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
        static_cast<std::int64_t>(wellspring.random.below(static_cast<std::uint64_t>(total)));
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
    // Each target speaks of one variable, which is all that its scope holds.
    const Term variable{.op = Op::Bound};
    std::vector<std::pair<Term, Scope>> targets;
    for (const Slot& slot : AgentGrounder{world_, agent.scope}.undecided(label.variables)) {
        const Scope scope = scopeOf({slot});
        if (!declarationOf(slot, world_.program).isSet) {
            targets.emplace_back(variable, scope);
            continue;
        }
        const Extent extent = world_.store.extentOf(world_.store.termFor(slot).number);
        for (const auto& [low, high] : differenceOf(extent.possible, extent.certain))
            for (std::int64_t member = low; member <= high; ++member) {
                world_.budget.step();
                targets.emplace_back(Term{Op::Member, {numberTerm(member), variable}}, scope);
            }
    }
    std::vector<Term> unknowns;
    unknowns.reserve(targets.size());
    for (const auto& [target, scope] : targets)
        unknowns.push_back(AgentGrounder{world_, scope}.constraint(target));

    const Time limit = std::min<Time>(Millis{label.limit}, Time{world_.program.limits.time} / 2);
    const Store::Found found =
        world_.store.search(unknowns, label.order, wellspring.random.next(), limit);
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

/// PiCO has one store for all time, so its objects and messages keep what they have learned.
Values Unit::remembered(Values values) const {
    for (Value& value : values)
        if (const auto* slot = std::get_if<Slot>(&value);
            slot && traitsOf(*slot, world_.program).isLocal &&
            !world_.memory.values.contains(*slot) && !legacy.assignments.contains(*slot))
            value = world_.store.resolved(value);
    return values;
}

void Unit::leaveParties() {
    for (Party& party : mailroom_.stillWaiting()) {
        party.agent.scope = scopeOf(remembered(*party.agent.scope));
        party.place = remembered({party.place}).front();
        party.arguments = remembered(std::move(party.arguments));
        const auto* receiver = std::get_if<Receiver>(&party.agent.statement->action);
        if (receiver && receiver->renewal)
            defer(1, {receiver->renewal, party.agent.scope});
        else
            legacy.parties.push_back(std::move(party));
    }
}

} // namespace fermata::agents
