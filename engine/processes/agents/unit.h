#pragma once

#include "engine/core/running/random_stream.h"
#include "engine/processes/agents/clash.h"
#include "engine/processes/agents/mailroom.h"
#include "engine/processes/agents/matcher.h"
#include "engine/processes/agents/report.h"

namespace fermata::agents {

/// The sources of all that a program makes up.
struct Wellspring {
    RandomStream random;
    /// How many local variables it has made, and how many names from each stem.
    std::int64_t locals = 0;
    std::vector<std::int64_t> names;
};

/// What one time unit leaves to those that follow.
struct Legacy {
    struct Deferred {
        /// In units, from 1.
        std::int64_t delay = 1;
        Agent agent;
        bool isCancelled = false;
    };

    std::deque<Deferred> agents;
    std::vector<Party> parties;
    std::map<Slot, Memory::Kept> assignments;
};

/// One go at a time unit: it runs agents until none can go on. Choices and searches come last, one
/// at a time, when there is nothing else to do. It changes nothing outside itself, so that it can
/// be dropped and begun again.
class Unit {
public:
    Unit(const Premises& premises, Wellspring wellspring, const Omissions& omissions);

    /// Throws `Collapse` or `Runaway`.
    void run(std::span<const Agent> agents, std::span<const Party> parties);

    World& world() { return world_; }
    Agenda& agenda() { return agenda_; }
    std::span<const Told> tells() const { return tells_; }

    Wellspring wellspring;
    Deeds deeds;
    Legacy legacy;

private:
    /// A branch of a choice whose guard has been met.
    struct Option {
        std::int64_t weight = 0;
        Agent agent;
    };

    void start(Agent agent);
    Legacy::Deferred& defer(std::int64_t delay, Agent agent);
    Scope scopeOf(Values values);
    void tell(const Agent& agent, const Term& part);
    bool makeAChoice();
    bool beginASearch();
    void search(const Label& label, const Agent& agent);
    void leaveParties();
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

    World world_;
    Agenda agenda_;
    Matcher matcher_{world_, agenda_};
    Mailroom mailroom_{world_, [this](Agent agent) { start(std::move(agent)); }};

    std::vector<Told> tells_;
    /// The constraints that searches have told.
    std::deque<Term> labels_;
    /// For each choice that has been begun, whether it is made.
    std::vector<bool> isChosen_;
    std::map<std::size_t, std::vector<Option>> options_;
    std::deque<Agent> searches_;
};

} // namespace fermata::agents
