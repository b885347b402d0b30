#pragma once

#include "engine/processes/agents/unit_state.h"

#include <deque>

namespace fermata::agents {

/// Is thrown when a job has made the store inconsistent.
struct Inconsistency {
    const Statement* statement = nullptr;
    /// How many jobs had been begun.
    std::int64_t job = 0;
};

/// For each statement that has made the store inconsistent: the job from which it is left out.
using Omissions = std::map<const Statement*, std::int64_t>;

/// Runs the jobs of a time unit in the order in which they come, and propagates after each. A job
/// that is blocked is run again from its start, so it must work out its terms before it acts.
class Agenda {
public:
    using Job = std::function<void()>;

    Agenda(UnitState& state, const Omissions& omissions) : state_(state), omissions_(omissions) {}

    /// If it is still blocked at the end of the unit, that is a fault.
    void add(const Statement& statement, Job job);
    /// For the jobs of guards, which may well never be answered.
    void addQuestion(const Statement& statement, Job job);
    /// Runs jobs until none is ready.
    void run();

    void noteFault(const Statement& statement, const std::string& cause);
    /// The faults so far, and one for each job still blocked. Call it at the end of the unit.
    std::vector<std::string> faults();
    /// The statement whose job was begun last.
    const Statement* latest() const { return latest_; }

private:
    struct Task {
        const Statement* statement = nullptr;
        Job job;
        bool isQuestion = false;
        /// The first variable that it waits for.
        std::optional<Slot> awaited;
    };

    void push(Task task);
    void attempt(Task& task);
    void noteFault(std::string fault);

    UnitState& state_;
    const Omissions& omissions_;
    std::deque<Task> ready_;
    std::map<std::int64_t, Task> blocked_;
    std::int64_t begun_ = 0;
    const Statement* latest_ = nullptr;
    std::vector<std::string> faults_;
};

} // namespace fermata::agents
