#pragma once

#include "engine/processes/agents/agenda.h"

namespace fermata::agents {

/// Finds each way in which the store entails a guard, once, as soon as it does. Each step of the
/// guard waits in the store with the names that the steps before it have found.
class Matcher {
public:
    /// Is run as a job, with the agent's scope and then the guard's names.
    using Found = std::function<void(const Scope&)>;

    Matcher(UnitState& state, Agenda& agenda) : state_(state), agenda_(agenda) {}

    void match(const Agent& agent, const Guard& guard, Found found);

private:
    struct Query {
        const Statement& statement;
        const Guard& guard;
        Found found;
    };
    /// A partial match: the steps of a query that have been passed, with the values that they
    /// found.
    struct Progress {
        std::shared_ptr<const Query> query;
        std::size_t step = 0;
        Scope scope;
    };

    void resume(Progress progress);
    /// Goes on to the next step, with a value for each name that this one binds.
    void pass(const Progress& progress, const Values& values);
    void take(const Progress& progress, const Guard::Step& step);
    void takeFacts(const Progress& progress, const Guard::Step& step);
    void takeMembers(const Progress& progress, const Guard::Step& step);

    UnitState& state_;
    Agenda& agenda_;
};

} // namespace fermata::agents
