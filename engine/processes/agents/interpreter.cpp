#include "engine/processes/agents/interpreter.h"

#include "engine/processes/agents/persistent_tells.h"
#include "engine/processes/agents/store_text.h"
#include "engine/processes/agents/unit.h"

#include <gecode/support.hh>

namespace fermata::agents {
namespace {

constexpr std::size_t mostClashesExplained = 3;
constexpr std::size_t smallestSweep = 1024;

} // namespace

class Interpreter::State {
public:
    State(std::shared_ptr<const Program> program, std::uint64_t seed)
        : program_(std::move(program)), generators_{RandomStream{seed}} {
        generators_.names.resize(program_->stems.size());
        schedule(0, {program_->main, std::make_shared<const Values>()});
        for (std::size_t i = 0; i < program_->traits.size(); ++i)
            if (const auto initial = program_->traits[i].initial;
                initial && program_->declarations.variables[i].sizes.empty())
                memory_.values[{static_cast<std::int32_t>(i)}] = {*initial, nullptr, true};
    }

    Report step(const Stimulus& stimulus, Stopwatch& stopwatch, std::size_t mostLines) {
        Report report{unit_};
        std::vector<Agent> due = takeDue();
        Budget budget{program_->limits, stopwatch, bytesHeld()};
        const UnitInputs inputs{*program_, memory_, stimulus, unit_++, budget};
        Omissions omissions;
        std::optional<Unit> unit;
        const auto halt = [&](const std::string& cause) {
            const Statement* latest = unit ? unit->agenda().latest() : nullptr;
            report.halt = "unit " + std::to_string(report.unit) + " " + cause +
                          (latest ? ", at " + latest->place() : "");
        };
        try {
            while (!tryUnit(unit.emplace(inputs, generators_, omissions), due, omissions, report))
                budget.restart();
            report.faults = unit->agenda().faults();
            if (omissions.empty()) {
                report.store = describeStore(unit->state(), mostLines);
                report.effects = std::move(unit->effects);
            }
            takeCarryOver(*unit);
        } catch (const LimitExceeded& exceeded) {
            halt("took " + exceeded.excess);
        } catch (const Gecode::Exception& exception) {
            halt(std::string{"is beyond the solver: "} + exception.what());
        }
        unit.reset();
        if (report.halt) {
            report.effects = {};
            forgetAll();
        }
        report.isLast = future_.empty();
        return report;
    }

private:
    /// Tells whether its store was consistent.
    bool tryUnit(Unit& unit, std::span<const Agent> due, Omissions& omissions, Report& report) {
        try {
            unit.run(due, unmatched_);
            return true;
        } catch (const Inconsistency& inconsistency) {
            if (report.clashes.size() < mostClashesExplained)
                report.clashes.push_back(
                    explainClash(unit.state(), unit.tells(), *inconsistency.statement));
            omissions[inconsistency.statement] = inconsistency.job;
            return false;
        }
    }

    void schedule(std::int64_t unit, Agent agent) {
        bytesOfFuture_ += bytesFor(agent.scope->size());
        future_[unit].push_back(std::move(agent));
    }

    std::vector<Agent> takeDue() {
        auto due = future_.extract(unit_);
        if (!due)
            return {};
        for (const Agent& agent : due.mapped())
            bytesOfFuture_ -= bytesFor(agent.scope->size());
        return std::move(due.mapped());
    }

    std::size_t bytesHeld() const { return bytesOfFuture_ + memory_.size() * bytesFor(2); }

    void takeCarryOver(Unit& unit) {
        generators_ = unit.generators;
        for (const auto& [slot, kept] : unit.carryOver.assignments)
            memory_.values[slot] = kept;
        for (CarryOver::Deferred& deferred : unit.carryOver.agents) {
            const auto* timed = std::get_if<Timed>(&deferred.agent.statement->action);
            const bool isRenewed = timed && timed->isEach && !timed->units && deferred.delay == 1;
            if (!deferred.isCancelled &&
                !(isRenewed && memorizeTells(deferred.agent, unit.state(), memory_)))
                schedule(unit_ - 1 + deferred.delay, std::move(deferred.agent));
        }
        unmatched_ = std::move(unit.carryOver.unmatched);
        if (memory_.size() >= nextSweep_)
            sweep();
    }

    void sweep() {
        std::deque<Values> places;
        std::vector<const Values*> reachable;
        for (const auto& [unit, agents] : future_)
            for (const Agent& agent : agents)
                reachable.push_back(agent.scope.get());
        for (const ObjectOrMessage& item : unmatched_)
            reachable.insert(reachable.end(), {item.agent.scope.get(), &item.arguments,
                                               &places.emplace_back(1, item.place)});
        forgetLocals(memory_, *program_, reachable);
        nextSweep_ = std::max(smallestSweep, 2 * memory_.size());
    }

    void forgetAll() {
        future_.clear();
        bytesOfFuture_ = 0;
        unmatched_.clear();
        memory_ = {};
    }

    std::shared_ptr<const Program> program_;
    Generators generators_;
    Memory memory_;
    std::int64_t unit_ = 0;
    /// By the unit in which they run.
    std::map<std::int64_t, std::vector<Agent>> future_;
    std::size_t bytesOfFuture_ = 0;
    std::vector<ObjectOrMessage> unmatched_;
    std::size_t nextSweep_ = smallestSweep;
};

Interpreter::Interpreter(std::shared_ptr<const Program> program, std::uint64_t seed)
    : state_(std::make_unique<State>(std::move(program), seed)) {}

Interpreter::~Interpreter() = default;

Report Interpreter::step(const Stimulus& stimulus, Stopwatch& stopwatch, std::size_t mostLines) {
    return state_->step(stimulus, stopwatch, mostLines);
}

} // namespace fermata::agents
