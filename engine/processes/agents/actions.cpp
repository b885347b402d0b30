// What each kind of statement does.

#include "engine/processes/agents/agent_grounder.h"
#include "engine/processes/agents/store_text.h"
#include "engine/processes/agents/unit.h"

namespace fermata::agents {
namespace {

constexpr std::size_t mostEffectsOfAKind = 10'000;

template <class Effect>
void addEffect(std::vector<Effect>& effects, Effect effect, const char* kind) {
    if (effects.size() == mostEffectsOfAKind)
        throw LimitExceeded{"more than " + std::to_string(mostEffectsOfAKind) + " " + kind};
    effects.push_back(std::move(effect));
}

std::int64_t memberAt(const Ranges& set, std::int64_t position) {
    auto range = set.begin();
    for (; position > range->second - range->first; ++range)
        position -= range->second - range->first + 1;
    return range->first + position;
}

} // namespace

void Unit::act(const Parallel& parallel, const Agent& agent) {
    for (const Statement* part : parallel.parts)
        start({part, agent.scope});
}

void Unit::act(const Tell& told, const Agent& agent) {
    // One part may give the index that another waits for.
    if (told.parts.size() == 1)
        tell(agent, told.parts.front());
    else
        for (const Term& part : told.parts)
            agenda_.add(*agent.statement, [this, agent, &part] { tell(agent, part); });
}

void Unit::act(const Ask& ask, const Agent& agent) {
    CarryOver::Deferred* again = ask.waits ? &defer(1, agent) : nullptr;
    matcher_.match(agent, ask.guard, [this, &ask, again](const Scope& scope) {
        if (again != nullptr)
            again->isCancelled = true;
        start({ask.body, scope});
    });
}

void Unit::act(const Unless& unless, const Agent& agent) {
    matcher_.match(
        agent, unless.guard,
        [&body = defer(1, {unless.body, agent.scope})](const Scope&) { body.isCancelled = true; });
}

void Unit::act(const Choice& choice, const Agent& agent) {
    const std::size_t serial = isChosen_.size();
    isChosen_.push_back(false);
    for (const Choice::Branch& branch : choice.branches)
        matcher_.match(agent, branch.guard, [this, serial, &branch](const Scope& scope) {
            if (isChosen_[serial])
                return;
            const std::int64_t weight = AgentGrounder{state_, scope}.number(branch.weight);
            if (weight < 0)
                throw TextFault{branch.weight,
                                "a weight is 0 or more, not " + state_.program.textOf(weight)};
            if (weight > 0)
                options_[serial].push_back({weight, {branch.body, scope}});
        });
}

void Unit::act(const Timed& timed, const Agent& agent) {
    const auto startIn = [&](std::int64_t delay) {
        if (delay == 0)
            start({timed.body, agent.scope});
        else
            defer(delay, {timed.body, agent.scope});
    };
    if (!timed.units) {
        std::int64_t delay = 0;
        while (!timed.isEach && generators.random.below(2) == 0)
            ++delay;
        startIn(delay);
        if (timed.isEach)
            defer(1, agent);
        return;
    }

    const Ranges units = AgentGrounder{state_, agent.scope}.members(*timed.units);
    if (units.empty())
        return;
    if (units.front().first < 0)
        throw TextFault{
            {"a delay is 0 units or more, not " + state_.program.textOf(units.front().first)}};
    if (!timed.isEach) {
        const auto count = static_cast<std::uint64_t>(sizeOf(units));
        startIn(memberAt(units, static_cast<std::int64_t>(generators.random.below(count))));
        return;
    }
    for (const auto& [low, high] : units)
        for (std::int64_t delay = low; delay <= high; ++delay)
            startIn(delay);
}

void Unit::act(const Local& local, const Agent& agent) {
    Values scope = *agent.scope;
    for (const std::int32_t origin : local.origins) {
        if (!local.areNames) {
            const std::int64_t serial = ++generators.locals;
            scope.emplace_back(Slot{origin,
                                    {static_cast<std::int32_t>(serial / largestInteger),
                                     static_cast<std::int32_t>(serial % largestInteger)}});
        } else if (const auto name = state_.program.freshName(
                       origin, generators.names[static_cast<std::size_t>(origin)]++)) {
            scope.emplace_back(*name);
        } else {
            throw LimitExceeded{"more new names than there are"};
        }
    }
    start({local.body, scopeOf(std::move(scope))});
}

void Unit::act(const Call& call, const Agent& agent) {
    start({state_.program.definitions[call.definition].body,
           scopeOf(AgentGrounder{state_, agent.scope}.arguments(call.arguments))});
}

void Unit::act(const Assign& assign, const Agent& agent) {
    const Program& program = state_.program;
    const Slot slot = AgentGrounder{state_, agent.scope}.slot(assign.variable);
    const std::int32_t value = AgentGrounder{state_, agent.scope}.number(assign.value);
    const auto refuse = [&](const std::string& cause) {
        throw TextFault{
            {nameOf(slot, program) + " cannot become " + program.textOf(value) + ": " + cause}};
    };
    const auto givenAt = [&](const Memory::Kept& kept) {
        return kept.origin->place() + " has made it " + program.textOf(kept.value);
    };

    if (const Ranges& domain = declarationOf(slot, program).domain; !contains(domain, value))
        refuse("it is in " + textOf(domain, program));
    if (const auto kept = state_.memory.values.find(slot);
        kept != state_.memory.values.end() && !kept->second.isCell) {
        if (kept->second.value != value)
            refuse(givenAt(kept->second) + " for good");
        return;
    }
    const Memory::Kept& next =
        carryOver.assignments
            .try_emplace(slot, Memory::Kept{value, agent.statement, !assign.isFinal})
            .first->second;
    if (next.value != value)
        refuse(givenAt(next) + " in this unit");
}

void Unit::act(const Receiver& receiver, const Agent& agent) {
    router_.add({agent, AgentGrounder{state_, agent.scope}.argument(receiver.place)});
}

void Unit::act(const Post& post, const Agent& agent) {
    AgentGrounder grounder{state_, agent.scope};
    router_.add({agent, grounder.argument(post.place), grounder.arguments(post.arguments)});
}

void Unit::act(const Label& /*label*/, const Agent& agent) {
    searches_.push_back(agent);
}

void Unit::act(const Send& send, const Agent& agent) {
    Parameters values;
    for (const Term& term : send.values) {
        const std::int32_t value = AgentGrounder{state_, agent.scope}.number(term);
        values[term.name] = isName(value) ? Argument{state_.program.textOf(value)} : value;
    }
    auto message = substitute(send.message, values);
    if (!message)
        throw TextFault{message.error()};
    state_.budget.hold(2 * bytesFor(message->arguments.size()));
    addEffect(effects.messages, std::move(*message), "messages");
}

void Unit::act(const Play& play, const Agent& agent) {
    AgentGrounder grounder{state_, agent.scope};
    addEffect(effects.notes,
              planNote(play.note, [&](const Term& term) { return grounder.number(term); }),
              "notes");
}

} // namespace fermata::agents
