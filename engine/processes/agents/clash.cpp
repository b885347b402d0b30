#include "engine/processes/agents/clash.h"

#include "engine/processes/agents/agent_grounder.h"
#include "engine/processes/agents/store_text.h"
#include "model/text/names.h"

#include <algorithm>
#include <ranges>

namespace fermata::agents {
namespace {

constexpr std::size_t mostCulprits = 8;

/// Tells some constraints again in a fresh store, to see whether they fail by themselves.
class ScratchStore {
public:
    explicit ScratchStore(const UnitInputs& inputs) : state_(inputs) { inputs.budget.restart(); }

    ScratchStore& tell(std::span<const Told> tells) {
        for (const Told& told : tells)
            if (!hasFailed)
                tell(told);
        return *this;
    }

    bool hasFailed = false;
    std::set<Slot> variablesRead;

private:
    void tell(const Told& told) {
        try {
            AgentGrounder grounder{state_, told.agent.scope};
            grounder.onRead = [this](const Slot& slot) { variablesRead.insert(slot); };
            state_.store.tell(grounder.constraint(*told.constraint));
            hasFailed = !state_.store.settle();
        } catch (const Blocked&) {
            return; // It needs a value from a tell that was left out, so it is skipped.
        } catch (const TextFault&) {
            return;
        }
    }

    UnitState state_;
};

std::string describeTold(const Told& told, const Program& program) {
    std::set<std::string> values;
    forEachTerm(*told.constraint, [&](const Term& term) {
        if (term.op != Op::Bound || term.name.empty())
            return;
        const Value& value = (*told.agent.scope)[static_cast<std::size_t>(term.number)];
        const auto* slot = std::get_if<Slot>(&value);
        if (slot == nullptr || !traitsOf(*slot, program).isLocal)
            values.insert(term.name + " = " + textOf(value, program));
    });
    const Statement& statement = *told.agent.statement;
    return statement.place() + " (" + statement.excerpt +
           (values.empty() ? "" : ", with " + listInWords({values.begin(), values.end()})) + ")";
}

/// What the store had of a variable before any tell, if that may matter.
std::optional<std::string> describeGiven(const Slot& slot, const UnitInputs& inputs,
                                         bool blamesDomain) {
    const Program& program = inputs.program;
    const std::string name = nameOf(slot, program);
    const auto since = [](const Statement* origin) {
        return origin ? " (kept from " + origin->place() + ")" : " (as declared)";
    };
    if (const auto kept = inputs.memory.values.find(slot); kept != inputs.memory.values.end())
        return name + " = " + program.textOf(kept->second.value) + since(kept->second.origin);
    if (const auto kept = inputs.memory.members.find(slot); kept != inputs.memory.members.end())
        return name + " contains " + textOf(kept->second.set, program) + since(kept->second.origin);
    if (const auto initial = traitsOf(slot, program).initial)
        return name + " = " + program.textOf(*initial) + since(nullptr);
    const Declaration& declaration = declarationOf(slot, program);
    if (!blamesDomain || sizeOf(declaration.domain) > 2 * largestInteger)
        return std::nullopt;
    return name + (declaration.isSet ? " within " : " in ") + textOf(declaration.domain, program) +
           since(nullptr);
}

} // namespace

std::string explainClash(const UnitInputs& inputs, std::span<const Told> tells,
                         const Statement& last) {
    if (!ScratchStore{inputs}.tell(tells).hasFailed)
        return last.place() + " (" + last.excerpt + ") makes a number in a question overflow";

    // Find the shortest prefix of the tells that fails together with the culprits so far. Its last
    // tell is the next culprit.
    std::vector<Told> culprits;
    bool isComplete = false;
    while (!isComplete && culprits.size() < mostCulprits && !tells.empty()) {
        const auto holds = [&](std::size_t count) {
            return !ScratchStore{inputs}.tell(tells.first(count)).tell(culprits).hasFailed;
        };
        const std::size_t count = *std::ranges::partition_point(
            std::views::iota(std::size_t{1}, tells.size() + 1),
            [&](std::size_t length) { return length < tells.size() && holds(length); });
        culprits.insert(culprits.begin(), tells[count - 1]);
        tells = tells.first(count - 1);
        isComplete = !holds(0);
    }

    std::vector<std::string> parts;
    parts.reserve(culprits.size());
    for (const Told& culprit : culprits)
        parts.push_back(describeTold(culprit, inputs.program));
    ScratchStore scratch{inputs};
    for (const Slot& slot : scratch.tell(culprits).variablesRead)
        if (auto given = describeGiven(slot, inputs, culprits.size() == 1);
            given && parts.size() < 2 * mostCulprits)
            parts.push_back(std::move(*given));
    if (!isComplete)
        parts.emplace_back("earlier tells");
    const std::string first = std::move(parts.front());
    parts.erase(parts.begin());
    return first + (parts.empty() ? " cannot hold" : " clashes with " + listInWords(parts));
}

} // namespace fermata::agents
