#include "engine/processes/agents/interpreter.h"

#include "engine/processes/agents/keeping.h"
#include "engine/processes/agents/unit.h"
#include "engine/processes/agents/wording.h"

#include <gecode/support.hh>

namespace fermata::agents {
namespace {

constexpr std::size_t mostClashesExplained = 3;
constexpr std::size_t smallestSweep = 1024;

} // namespace

class Interpreter::State {
public:
    State(std::shared_ptr<const Program> program, std::uint64_t seed)
        : program_(std::move(program)), wellspring_{RandomStream{seed}} {
        wellspring_.names.resize(program_->stems.size());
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
        const Premises premises{*program_, memory_, stimulus, unit_++, budget};
        Omissions omissions;
        std::optional<Unit> unit;
        const auto halt = [&](const std::string& cause) {
            const Statement* latest = unit ? unit->agenda().latest() : nullptr;
            report.halt = "unit " + std::to_string(report.unit) + " " + cause +
                          (latest ? ", at " + latest->place() : "");
        };
        try {
            while (!tryUnit(unit.emplace(premises, wellspring_, omissions), due, omissions, report))
                budget.restart();
            report.faults = unit->agenda().faults();
            if (omissions.empty()) {
                report.store = describeStore(unit->world(), mostLines);
                report.deeds = std::move(unit->deeds);
            }
            inherit(*unit);
        } catch (const Runaway& runaway) {
            halt("took " + runaway.excess);
        } catch (const Gecode::Exception& exception) {
            halt(std::string{"is beyond the solver: "} + exception.what());
        }
        unit.reset();
        if (report.halt) {
            report.deeds = {};
            forgetAll();
        }
        report.isLast = future_.empty();
        return report;
    }

private:
    /// Tells whether its store was consistent.
    bool tryUnit(Unit& unit, std::span<const Agent> due, Omissions& omissions, Report& report) {
        try {
            unit.run(due, parties_);
            return true;
        } catch (const Collapse& collapse) {
            if (report.clashes.size() < mostClashesExplained)
                report.clashes.push_back(
                    explainClash(unit.world(), unit.tells(), *collapse.statement));
            omissions[collapse.statement] = collapse.job;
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

    void inherit(Unit& unit) {
        wellspring_ = unit.wellspring;
        for (const auto& [slot, kept] : unit.legacy.assignments)
            memory_.values[slot] = kept;
        for (Legacy::Deferred& deferred : unit.legacy.agents) {
            const auto* timed = std::get_if<Timed>(&deferred.agent.statement->action);
            const bool isRenewed = timed && timed->isEach && !timed->units && deferred.delay == 1;
            if (!deferred.isCancelled &&
                !(isRenewed && keepForGood(deferred.agent, unit.world(), memory_)))
                schedule(unit_ - 1 + deferred.delay, std::move(deferred.agent));
        }
        parties_ = std::move(unit.legacy.parties);
        if (memory_.size() >= nextSweep_)
            sweep();
    }

    void sweep() {
        std::deque<Values> places;
        std::vector<const Values*> reachable;
        for (const auto& [unit, agents] : future_)
            for (const Agent& agent : agents)
                reachable.push_back(agent.scope.get());
        for (const Party& party : parties_)
            reachable.insert(reachable.end(), {party.agent.scope.get(), &party.arguments,
                                               &places.emplace_back(1, party.place)});
        forgetLocals(memory_, *program_, reachable);
        nextSweep_ = std::max(smallestSweep, 2 * memory_.size());
    }

    void forgetAll() {
        future_.clear();
        bytesOfFuture_ = 0;
        parties_.clear();
        memory_ = {};
    }

    std::shared_ptr<const Program> program_;
    Wellspring wellspring_;
    Memory memory_;
    std::int64_t unit_ = 0;
    /// By the unit in which they run.
    std::map<std::int64_t, std::vector<Agent>> future_;
    std::size_t bytesOfFuture_ = 0;
    std::vector<Party> parties_;
    std::size_t nextSweep_ = smallestSweep;
};

Interpreter::Interpreter(std::shared_ptr<const Program> program, std::uint64_t seed)
    : state_(std::make_unique<State>(std::move(program), seed)) {}

Interpreter::~Interpreter() = default;

Report Interpreter::step(const Stimulus& stimulus, Stopwatch& stopwatch, std::size_t mostLines) {
    return state_->step(stimulus, stopwatch, mostLines);
}

} // namespace fermata::agents
