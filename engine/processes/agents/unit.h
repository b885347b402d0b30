#pragma once

#include "engine/core/running/random_stream.h"
#include "engine/processes/agents/clash.h"
#include "engine/processes/agents/matcher.h"
#include "engine/processes/agents/message_router.h"
#include "engine/processes/agents/report.h"

namespace fermata::agents {

/// The state behind a program's random choices, local variables and new names.
struct Generators {
    RandomStream random;
    /// How many local variables it has made, and how many names from each stem.
    std::int64_t locals = 0;
    std::vector<std::int64_t> names;
};

/// What one time unit passes on to later units.
struct CarryOver {
    struct Deferred {
        /// In units, from 1.
        std::int64_t delay = 1;
        Agent agent;
        bool isCancelled = false;
    };

    std::deque<Deferred> agents;
    std::vector<ObjectOrMessage> unmatched;
    std::map<Slot, Memory::Kept> assignments;
};

/// One attempt at a time unit: it runs agents until none can go on. Choices and searches come last,
/// one at a time, when there is nothing else to do. It changes nothing outside itself, so that it
/// can be dropped and begun again.
class Unit {
public:
    Unit(const UnitInputs& inputs, Generators generators, const Omissions& omissions);

    /// Throws `Inconsistency` or `LimitExceeded`.
    void run(std::span<const Agent> agents, std::span<const ObjectOrMessage> unmatched);

    UnitState& state() { return state_; }
    Agenda& agenda() { return agenda_; }
    std::span<const Told> tells() const { return tells_; }

    Generators generators;
    Effects effects;
    CarryOver carryOver;

private:
    /// A branch of a choice whose guard has been met.
    struct Option {
        std::int64_t weight = 0;
        Agent agent;
    };

    void start(Agent agent);
    CarryOver::Deferred& defer(std::int64_t delay, Agent agent);
    Scope scopeOf(Values values);
    void tell(const Agent& agent, const Term& part);
    bool makeAChoice();
    bool beginASearch();
    void search(const Label& label, const Agent& agent);
    void carryOverUnmatched();
    Values remembered(Values values) const;

    void act(const Parallel& parallel, const Agent& agent);
    void act(const Tell& told, const Agent& agent);
    void act(const Ask& ask, const Agent& agent);
    void act(const Unless& unless, const Agent& agent);
    void act(const Choice& choice, const Agent& agent);
    void act(const Timed& timed, const Agent& agent);
    void act(const Local& local, const Agent& agent);
    void act(const Call& call, const Agent& agent);
    void act(const Assign& assign, const Agent& agent);
    void act(const Receiver& receiver, const Agent& agent);
    void act(const Post& post, const Agent& agent);
    void act(const Label& label, const Agent& agent);
    void act(const Send& send, const Agent& agent);
    void act(const Play& play, const Agent& agent);

    UnitState state_;
    Agenda agenda_;
    Matcher matcher_{state_, agenda_};
    MessageRouter router_{state_, [this](Agent agent) { start(std::move(agent)); }};

    std::vector<Told> tells_;
    /// The constraints that searches have told.
    std::deque<Term> labels_;
    /// For each choice that has been begun, whether it is made.
    std::vector<bool> isChosen_;
    std::map<std::size_t, std::vector<Option>> options_;
    std::deque<Agent> searches_;
};

} // namespace fermata::agents
