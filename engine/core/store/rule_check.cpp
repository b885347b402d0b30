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
           (demand.firstNew > 0 && !demand.doOldCasesHold &&
            ruleHolds(*demand.rule, demand.voices).value_or(false));
}

} // namespace

RuleCheck::RuleCheck(const PerformanceState& state, std::span<const Action> actions)
    : state_(state) {
    for (const Action& action : actions) {
        const ObjectIndex index = objectOf(action.point);
        const ObjectState& progress = state.objects[index];
        const bool isConstraint = state.page()[index].kind == Kind::Constraint;
        for (const VoiceGroups::Group group : state.compiled->voiceGroups.of(index)) {
            if (isEnd(action.point))
                ending_.insert(index);
            if (isConstraint && !isEnd(action.point))
                startingRules_.emplace(group, index);
            if (!isConstraint && isEnd(action.point) && progress.isPlaying() &&
                !progress.pass.isMuted)
                endingVoices_.emplace(group, Voice{index, &(*progress.content)->parameters});
        }
    }
}

std::vector<ObjectIndex> RuleCheck::rulesOver(ObjectIndex texture) const {
    std::vector<ObjectIndex> constraints;
    for (const VoiceGroups::Group group : state_.compiled->voiceGroups.of(texture)) {
        std::ranges::copy(state_.rules.rulesOver(group), std::back_inserter(constraints));
        for (auto [next, last] = startingRules_.equal_range(group); next != last; ++next)
            constraints.push_back(next->second);
    }
    std::erase_if(constraints, [this](ObjectIndex index) { return ending_.contains(index); });
    std::ranges::sort(constraints);
    return constraints;
}

RuleCheck::Rule& RuleCheck::ruleOf(ObjectIndex constraint) const {
    if (const auto found = rules_.find(constraint); found != rules_.end())
        return found->second;
    Rule& rule = rules_.emplace(constraint, Rule{state_.rules.tallyOf(constraint)}).first->second;
    const VoiceGroups::Group group = state_.compiled->voiceGroups.of(constraint).front();
    for (auto [next, last] = endingVoices_.equal_range(group); next != last; ++next)
        rule.tally.remove(next->second);
    return rule;
}

std::vector<Voice> RuleCheck::newVoices(ObjectIndex constraint,
                                        std::span<const ObjectIndex> textures) const {
    const Page& page = state_.page();
    std::vector<Voice> voices;
    for (const ObjectIndex texture : textures)
        if (const Voice voice{texture, &page[texture].content->parameters};
            !ignores(*page[constraint].content->rule, voice))
            voices.push_back(voice);
    return voices;
}

Demand RuleCheck::demandOn(ObjectIndex constraint, std::span<const Voice> newcomers) const {
    const Rule& rule = ruleOf(constraint);
    std::vector<Voice> voices = state_.rules.voicesOf(constraint);
    std::erase_if(voices, [this](const Voice& voice) { return ending_.contains(voice.object); });
    voices.insert(voices.end(), rule.admitted.begin(), rule.admitted.end());
    const std::size_t firstNew = voices.size();
    voices.insert(voices.end(), newcomers.begin(), newcomers.end());

    const Expression& written = *state_.page()[constraint].content->rule;
    if (rule.tally.doAllCasesHold())
        return {&written, std::move(voices), firstNew, true};
    if (const auto verdict = rule.tally.verdict())
        return {&written, std::move(voices), *verdict == true ? 0 : firstNew};
    return demandAfter(written, std::move(voices), firstNew);
}

bool RuleCheck::isMetWith(ObjectIndex constraint, std::span<const Voice> newcomers) const {
    if (newcomers.empty())
        return true;
    const RuleTally& before = ruleOf(constraint).tally;
    RuleTally after = before;
    for (const Voice& voice : newcomers)
        after.add(voice);
    const std::optional<Result<bool>> verdict = after.verdict();
    if (verdict && (*verdict == true || before.doAllCasesHold()))
        return *verdict == true;
    return isMet(demandOn(constraint, newcomers));
}

bool RuleCheck::allowsAll(std::span<const ObjectIndex> textures) const {
    std::map<ObjectIndex, std::vector<ObjectIndex>> under;
    for (const ObjectIndex texture : textures)
        for (const ObjectIndex constraint : rulesOver(texture))
            under[constraint].push_back(texture);
    return std::ranges::all_of(under, [this](const auto& entry) {
        return isMetWith(entry.first, newVoices(entry.first, entry.second));
    });
}

std::vector<Conflict> RuleCheck::conflictsOf(ObjectIndex texture) const {
    std::vector<Conflict> conflicts;
    for (const ObjectIndex constraint : rulesOver(texture))
        if (const auto voice = newVoices(constraint, {&texture, 1}); !isMetWith(constraint, voice))
            conflicts.push_back({constraint, demandOn(constraint, voice)});
    return conflicts;
}

std::optional<Parameters> RuleCheck::modified(ObjectIndex texture) const {
    std::vector<Demand> demands;
    for (const ObjectIndex constraint : rulesOver(texture))
        if (const auto voice = newVoices(constraint, {&texture, 1}); !voice.empty())
            demands.push_back(demandOn(constraint, voice));
    return nearestParameters(*state_.page()[texture].content, demands);
}

void RuleCheck::admit(ObjectIndex texture, const Parameters& parameters) {
    for (const ObjectIndex constraint : rulesOver(texture)) {
        Rule& rule = ruleOf(constraint);
        rule.tally.add(rule.admitted.emplace_back(Voice{texture, &parameters}));
    }
}

Clash clashOf(const Page& page, const Conflict& conflict) {
    const Demand& demand = conflict.demand;
    Clash clash{page[conflict.constraint].id};
    for (const ObjectIndex offender :
         offenders(*demand.rule, demand.voices, demand.doOldCasesHold ? demand.firstNew : 0))
        if (offender != demand.voices.back().object)
            clash.blockers.push_back(page[offender].id);
    return clash;
}

bool canBeReleased(const Conflict& conflict, const std::function<bool(ObjectIndex)>& canEnd) {
    const std::vector<Voice>& voices = conflict.demand.voices;
    const auto isMetWithout = [&](std::span<const ObjectIndex> gone) {
        std::vector<Voice> rest = voices;
        std::erase_if(rest, [&](const Voice& voice) {
            return std::ranges::binary_search(gone, voice.object);
        });
        const std::size_t others = rest.size() - 1;
        if (conflict.demand.doOldCasesHold)
            return isMet({conflict.demand.rule, std::move(rest), others, true});
        return isMet(demandAfter(*conflict.demand.rule, std::move(rest), others));
    };

    std::vector<ObjectIndex> free;
    for (const Voice& voice : std::span{voices}.first(voices.size() - 1))
        if (canEnd(voice.object))
            free.push_back(voice.object);
    std::ranges::sort(free);
    // Fewer voices are not always better, as with `sum(level) = 100`, so each is tried alone too.
    return isMetWithout(free) ||
           std::ranges::any_of(free,
                               [&](const ObjectIndex& one) { return isMetWithout({&one, 1}); }) ||
           canEnd(conflict.constraint);
}

} // namespace fermata
