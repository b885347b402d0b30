#include "engine/processes/agents/store_text.h"

#include <algorithm>
#include <limits>

namespace fermata::agents {
namespace {

/// Nothing if the store has said nothing of it.
std::optional<std::string> describeNumber(const Ranges& possible, const Ranges& domain,
                                          const Program& program) {
    const auto [least, most] = std::pair{possible.front().first, possible.back().second};
    if (least == most)
        return " = " + program.textOf(least);
    const bool hasFloor = least > -largestMember;
    const bool hasCeiling = most < largestMember;
    if (possible == domain || (possible.size() == 1 && !hasFloor && !hasCeiling))
        return std::nullopt;
    if (possible.size() == 1 && hasFloor != hasCeiling)
        return hasFloor ? " >= " + std::to_string(least) : " <= " + std::to_string(most);
    if (!hasFloor && !hasCeiling)
        return " outside " + textOf(differenceOf({{least, most}}, possible), program);
    return " in " + textOf(possible, program);
}

std::optional<std::string> describeSet(const Extent& extent, const Ranges& domain,
                                       const Program& program) {
    if (extent.certain == extent.possible)
        return " = " + textOf(extent.certain, program);
    std::string text;
    if (!extent.certain.empty())
        text += " contains " + textOf(extent.certain, program);
    if (extent.possible != domain)
        text += " within " + textOf(extent.possible, program);
    return text.empty() ? std::nullopt : std::optional{text};
}

std::string textOf(const Fact& fact, const Program& program) {
    std::string text = program.predicates[fact.predicate].name;
    for (const Value& argument : fact.arguments)
        text += (&argument == &fact.arguments.front() ? "(" : ", ") + textOf(argument, program);
    return fact.arguments.empty() ? text : text + ")";
}

/// Visits the first `most` of the entries that are about variables that are shown.
template <class Entries, class Visit>
void forFirstShown(const Entries& entries, std::size_t most, const Program& program,
                   const Visit& visit) {
    constexpr std::int32_t lowest = std::numeric_limits<std::int32_t>::min();
    for (auto entry = entries.begin(); entry != entries.end() && most > 0;) {
        if (traitsOf(entry->first, program).isShown) {
            most -= visit(entry->first, entry->second) ? 1U : 0U;
            ++entry;
        } else {
            entry = entries.lower_bound({entry->first.declaration + 1, {lowest, lowest, lowest}});
        }
    }
}

std::map<Slot, std::string> describeVariables(const UnitState& state, std::size_t most) {
    const Program& program = state.program;
    std::map<Slot, std::string> lines;
    const auto add = [&](const Slot& slot, const Extent& extent) {
        const Declaration& declaration = declarationOf(slot, program);
        const auto words = declaration.isSet
                               ? describeSet(extent, declaration.domain, program)
                               : describeNumber(extent.possible, declaration.domain, program);
        if (words)
            lines.try_emplace(slot, nameOf(slot, program) + *words);
        return words.has_value();
    };
    forFirstShown(state.store.unknowns(), most, program, [&](const Slot& slot, auto unknown) {
        return add(slot, state.store.extentOf(unknown));
    });
    forFirstShown(state.memory.values, most, program, [&](const Slot& slot, const auto& kept) {
        return add(slot, {{{kept.value, kept.value}}});
    });
    forFirstShown(state.memory.members, most, program, [&](const Slot& slot, const auto& kept) {
        return add(slot, {declarationOf(slot, program).domain, kept.set});
    });
    return lines;
}

std::set<Fact> firstFactsShown(const UnitState& state, std::size_t most) {
    std::set<Fact> shown;
    for (const std::set<Fact>* facts : {&state.facts.told(), &state.memory.facts}) {
        std::size_t left = most;
        for (auto fact = facts->begin(); fact != facts->end() && left > 0;) {
            if (state.program.predicates[fact->predicate].isShown) {
                left -=
                    shown.insert({fact->predicate, state.store.resolved(fact->arguments)}).second;
                ++fact;
            } else {
                fact = facts->lower_bound({fact->predicate + 1});
            }
        }
    }
    return shown;
}

} // namespace

std::string nameOf(const Slot& slot, const Program& program) {
    const Declaration& declaration = declarationOf(slot, program);
    std::string name = declaration.name;
    for (std::size_t i = 0; i < declaration.sizes.size(); ++i)
        name += "[" + program.textOf(slot.indices.at(i)) + "]";
    return name;
}

std::string textOf(const Value& value, const Program& program) {
    const auto* slot = std::get_if<Slot>(&value);
    if (slot == nullptr)
        return program.textOf(std::get<std::int32_t>(value));
    return nameOf(*slot, program) +
           (traitsOf(*slot, program).isLocal ? "'" + std::to_string(slot->indices[1]) : "");
}

std::string textOf(const Ranges& set, const Program& program) {
    std::string text;
    const auto add = [&](const std::string& item) { text += (text.empty() ? "" : ", ") + item; };
    for (const auto& [low, high] : set) {
        if (high - low <= 1 || (isName(high) && high - low < std::ssize(program.names)))
            for (std::int64_t i = 0; i <= high - low; ++i)
                add(program.textOf(isName(high) ? high - i : low + i));
        else
            add(std::to_string(low) + ".." + std::to_string(high));
    }
    return "{" + text + "}";
}

std::vector<std::string> describeStore(const UnitState& state, std::size_t mostLines) {
    std::vector<std::string> lines;
    if (mostLines == 0)
        return lines;
    const std::size_t wanted = std::max(mostLines, mostLines + 1);
    for (auto& [slot, line] : describeVariables(state, wanted))
        lines.push_back(std::move(line));
    for (const Fact& fact : firstFactsShown(state, wanted))
        lines.push_back(textOf(fact, state.program));
    if (lines.size() > mostLines) {
        lines.resize(mostLines);
        lines.emplace_back("…");
    }
    return lines;
}

} // namespace fermata::agents
