#include "engine/core/store/rule_check.h"

#include <algorithm>

namespace fermata {
namespace {

/// A rule may have come into the store while textures that break it were sounding. They go on, and
/// a texture that starts later is judged only on the part of the rule that concerns it.
Demand demandAfter(const Expression& rule, std::vector<Voice> voices, std::size_t firstNew) {
    const bool wasBroken = !ruleHolds(rule, std::span{voices}.first(firstNew)).value_or(false);
    return {&rule, std::move(voices), wasBroken ? firstNew : 0};
}

bool isMet(const Demand& demand) {
    return ruleHolds(*demand.rule, demand.voices, demand.firstNew).value_or(false) ||
           (demand.firstNew > 0 && ruleHolds(*demand.rule, demand.voices).value_or(false));
}

} // namespace

std::vector<Voice> voicesOf(const PerformanceState& state, const Content& constraint) {
    std::vector<Voice> voices;
    for (const ObjectIndex index : state.playing) {
        const ObjectState& progress = state.objects[index];
        if (!progress.pass.isMuted &&
            speaksOf(constraint, state.page()[index], state.compiled->holdsTexture[index]))
            voices.push_back({index, &(*progress.content)->parameters});
    }
    return voices;
}

RuleCheck::RuleCheck(const PerformanceState& state, std::span<const Action> actions)
    : compiled_(*state.compiled) {
    std::set<ObjectIndex> constraints = state.store;
    std::set<ObjectIndex> ending;
    for (const Action& action : actions) {
        const ObjectIndex index = objectOf(action.point);
        if (isEnd(action.point))
            ending.insert(index);
        else if (compiled_.page()[index].kind == Kind::Constraint)
            constraints.insert(index);
    }
    for (const ObjectIndex constraint : constraints) {
        const Content& content = *compiled_.page()[constraint].content;
        if (!content.rule || ending.contains(constraint))
            continue;
        std::vector<Voice> voices = voicesOf(state, content);
        std::erase_if(voices, [&](const Voice& voice) { return ending.contains(voice.object); });
        rules_.push_back({constraint, &content, std::move(voices)});
    }
}

bool RuleCheck::speaksOf(const Rule& rule, ObjectIndex texture) const {
    return fermata::speaksOf(*rule.content, compiled_.page()[texture],
                             compiled_.holdsTexture[texture]);
}

std::optional<Demand> RuleCheck::demandOn(const Rule& rule,
                                          std::span<const ObjectIndex> textures) const {
    std::vector<Voice> voices = rule.voices;
    for (const ObjectIndex texture : textures) {
        const Voice voice{texture, &compiled_.page()[texture].content->parameters};
        if (speaksOf(rule, texture) && !ignores(*rule.content->rule, voice))
            voices.push_back(voice);
    }
    if (voices.size() == rule.voices.size())
        return std::nullopt;
    return demandAfter(*rule.content->rule, std::move(voices), rule.voices.size());
}

bool RuleCheck::allowsAll(std::span<const ObjectIndex> textures) const {
    return std::ranges::all_of(rules_, [&](const Rule& rule) {
        const auto demand = demandOn(rule, textures);
        return !demand || isMet(*demand);
    });
}

std::vector<Conflict> RuleCheck::conflictsOf(ObjectIndex texture) const {
    std::vector<Conflict> conflicts;
    for (const Rule& rule : rules_)
        if (auto demand = demandOn(rule, {&texture, 1}); demand && !isMet(*demand))
            conflicts.push_back({rule.constraint, std::move(*demand)});
    return conflicts;
}

std::optional<Parameters> RuleCheck::modified(ObjectIndex texture) const {
    std::vector<Demand> demands;
    for (const Rule& rule : rules_)
        if (auto demand = demandOn(rule, {&texture, 1}))
            demands.push_back(std::move(*demand));
    return nearestParameters(*compiled_.page()[texture].content, demands);
}

void RuleCheck::admit(ObjectIndex texture, const Parameters& parameters) {
    for (Rule& rule : rules_)
        if (speaksOf(rule, texture))
            rule.voices.push_back({texture, &parameters});
}

Clash clashOf(const Page& page, const Conflict& conflict) {
    Clash clash{page[conflict.constraint].id};
    for (const ObjectIndex offender : offenders(*conflict.demand.rule, conflict.demand.voices))
        if (offender != conflict.demand.voices.back().object)
            clash.blockers.push_back(page[offender].id);
    return clash;
}

bool canBeReleased(const Conflict& conflict, const std::function<bool(ObjectIndex)>& canEnd) {
    const std::vector<Voice>& voices = conflict.demand.voices;
    const auto isMetWithout = [&](std::span<const ObjectIndex> gone) {
        std::vector<Voice> rest = voices;
        std::erase_if(rest, [&](const Voice& voice) {
            return std::ranges::find(gone, voice.object) != gone.end();
        });
        const std::size_t others = rest.size() - 1;
        return isMet(demandAfter(*conflict.demand.rule, std::move(rest), others));
    };

    std::vector<ObjectIndex> free;
    for (const Voice& voice : std::span{voices}.first(voices.size() - 1))
        if (canEnd(voice.object))
            free.push_back(voice.object);
    // Fewer voices are not always better, as with `sum(level) = 100`, so each is tried alone too.
    return isMetWithout(free) ||
           std::ranges::any_of(free,
                               [&](const ObjectIndex& one) { return isMetWithout({&one, 1}); }) ||
           canEnd(conflict.constraint);
}

} // namespace fermata
