#include "engine/processes/agents/agenda.h"

#include "engine/processes/agents/agent_grounder.h"
#include "engine/processes/agents/store_text.h"

#include <algorithm>

namespace fermata::agents {
namespace {

constexpr std::size_t mostFaultsInAUnit = 10;

} // namespace

void Agenda::push(Task task) {
    state_.budget.step();
    state_.budget.hold(bytesFor(0));
    ready_.push_back(std::move(task));
}

void Agenda::add(const Statement& statement, Job job) {
    push({&statement, std::move(job)});
}

void Agenda::addQuestion(const Statement& statement, Job job) {
    push({&statement, std::move(job), true});
}

void Agenda::run() {
    while (!ready_.empty()) {
        Task task = std::move(ready_.front());
        ready_.pop_front();
        latest_ = task.statement;
        ++begun_;
        if (const auto omitted = omissions_.find(latest_);
            omitted == omissions_.end() || begun_ < omitted->second)
            attempt(task);
        if (!state_.store.settle())
            throw Inconsistency{latest_, begun_};
    }
}

void Agenda::attempt(Task& task) {
    constexpr int effortToUnwind = 30;
    try {
        task.job();
    } catch (const Blocked& blocked) {
        state_.budget.work(effortToUnwind);
        if (!blocked.unknowns.empty())
            task.awaited = state_.store.slotOf(blocked.unknowns.front());
        blocked_.emplace(begun_, std::move(task));
        state_.store.whenKnown(blocked.unknowns, [this, job = begun_] {
            push(std::move(blocked_.extract(job).mapped()));
        });
    } catch (const TextFault& fault) {
        state_.budget.work(effortToUnwind);
        if (fault.error.message.starts_with("line "))
            noteFault(fault.error.message);
        else
            noteFault(*task.statement, fault.error.message);
    }
}

void Agenda::noteFault(std::string fault) {
    if (faults_.size() < mostFaultsInAUnit && std::ranges::count(faults_, fault) == 0)
        faults_.push_back(std::move(fault));
}

void Agenda::noteFault(const Statement& statement, const std::string& cause) {
    noteFault(statement.place() + ": " + cause);
}

std::vector<std::string> Agenda::faults() {
    for (const auto& [job, task] : blocked_)
        if (!task.isQuestion && faults_.size() < mostFaultsInAUnit)
            noteFault(*task.statement,
                      "this did nothing, as the unit ended with no value for " +
                          (task.awaited ? nameOf(*task.awaited, state_.program) : "a part of it"));
    return faults_;
}

} // namespace fermata::agents
