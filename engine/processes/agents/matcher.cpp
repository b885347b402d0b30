#include "engine/processes/agents/matcher.h"

#include "engine/processes/agents/agent_grounder.h"

#include <algorithm>

namespace fermata::agents {
namespace {

/// The matches so far. One that holds a variable is the same match once that has a value.
class Matches {
public:
    bool isNew(const Values& values, UnitState& state) {
        const auto isSame = [&](const Values& earlier) {
            state.budget.work(1);
            return state.store.resolved(earlier) == values;
        };
        if (settled_.contains(values) || std::ranges::any_of(unsettled_, isSame))
            return false;
        if (std::ranges::all_of(values, [](const Value& value) { return value.index() == 0; }))
            settled_.insert(values);
        else
            unsettled_.push_back(values);
        return true;
    }

private:
    std::set<Values> settled_;
    std::vector<Values> unsettled_;
};

/// What the arguments of a fact give to the names of `step`, unless a name gets two values.
std::optional<Values> valuesFor(const Guard::Step& step, const Values& arguments) {
    Values values;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const Term& written = step.term.operands[i];
        const auto first = std::ranges::find(step.binds, written.number);
        if (written.op != Op::Bound || first == step.binds.end())
            continue;
        values.push_back(arguments[i]);
        if (values[static_cast<std::size_t>(first - step.binds.begin())] != arguments[i])
            return std::nullopt;
    }
    return values;
}

} // namespace

void Matcher::match(const Agent& agent, const Guard& guard, Found found) {
    Scope scope = agent.scope;
    if (guard.names > 0) {
        Values wider = *scope;
        wider.resize(wider.size() + guard.names);
        scope = std::make_shared<const Values>(std::move(wider));
    }
    resume({std::make_shared<const Query>(Query{*agent.statement, guard, std::move(found)}), 0,
            std::move(scope)});
}

void Matcher::resume(Progress progress) {
    const Statement& statement = progress.query->statement;
    agenda_.addQuestion(statement, [this, progress = std::move(progress)] {
        const std::vector<Guard::Step>& steps = progress.query->guard.steps;
        if (progress.step == steps.size())
            progress.query->found(progress.scope);
        else
            take(progress, steps[progress.step]);
    });
}

void Matcher::pass(const Progress& progress, const Values& values) {
    Scope scope = progress.scope;
    if (!values.empty()) {
        state_.budget.hold(bytesFor(scope->size()));
        Values filled = *scope;
        const auto& binds = progress.query->guard.steps[progress.step].binds;
        for (std::size_t i = 0; i < binds.size(); ++i)
            filled[static_cast<std::size_t>(binds[i])] = values[i];
        scope = std::make_shared<const Values>(std::move(filled));
    }
    resume({progress.query, progress.step + 1, std::move(scope)});
}

void Matcher::take(const Progress& progress, const Guard::Step& step) {
    using Kind = Guard::Step::Kind;
    if (step.kind == Kind::Fact) {
        takeFacts(progress, step);
    } else if (step.kind == Kind::Member) {
        takeMembers(progress, step);
    } else if (step.kind == Kind::Equal) {
        pass(progress, {AgentGrounder{state_, progress.scope}.number(step.term)});
    } else if (const Term test = AgentGrounder{state_, progress.scope}.constraint(step.term);
               test.op != Op::Number) {
        state_.store.whenEntailed(test, [this, progress] { pass(progress, {}); });
    } else if (test.number != 0) {
        pass(progress, {});
    }
}

void Matcher::takeFacts(const Progress& progress, const Guard::Step& step) {
    state_.facts.watch(
        AgentGrounder{state_, progress.scope}.pattern(step.term, step.binds),
        [this, progress, &step, matches = std::make_shared<Matches>()](const Values& arguments) {
            if (const auto values = valuesFor(step, state_.store.resolved(arguments));
                values && matches->isNew(*values, state_))
                pass(progress, *values);
        });
}

void Matcher::takeMembers(const Progress& progress, const Guard::Step& step) {
    auto passNew = [this, progress, passed = Ranges{}](const Ranges& members) mutable {
        for (const auto& [low, high] : differenceOf(members, passed))
            for (std::int64_t member = low; member <= high; ++member)
                pass(progress, {static_cast<std::int32_t>(member)});
        passed = members;
    };
    const Term set = AgentGrounder{state_, progress.scope}.constraint(step.term);
    if (const auto members = rangesIn(set))
        passNew(*members);
    else
        state_.store.whenGrown(set, std::move(passNew));
}

} // namespace fermata::agents
