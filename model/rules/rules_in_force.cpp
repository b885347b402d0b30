#include "model/rules/rules_in_force.h"

namespace fermata {

void RulesInForce::addRule(ObjectIndex constraint) {
    for (const VoiceGroups::Group group : groups_->of(constraint)) {
        members_[group].rules.insert(constraint);
        changed_.insert(constraint);
    }
}

void RulesInForce::removeRule(ObjectIndex constraint) {
    for (const VoiceGroups::Group group : groups_->of(constraint))
        members_[group].rules.erase(constraint);
    tallies_.erase(constraint);
    changed_.erase(constraint);
}

void RulesInForce::addVoice(const Voice& voice) {
    for (const VoiceGroups::Group group : groups_->of(voice.object)) {
        members_[group].voices.emplace(voice.object, voice.parameters);
        for (const ObjectIndex constraint : members_[group].rules) {
            changed_.insert(constraint);
            if (const auto tally = tallies_.find(constraint); tally != tallies_.end())
                tally->second.add(voice);
        }
    }
}

void RulesInForce::removeVoice(ObjectIndex texture) {
    for (const VoiceGroups::Group group : groups_->of(texture)) {
        const auto voice = members_[group].voices.extract(texture);
        if (!voice)
            return;
        for (const ObjectIndex constraint : members_[group].rules) {
            changed_.insert(constraint);
            if (const auto tally = tallies_.find(constraint); tally != tallies_.end())
                tally->second.remove({texture, voice.mapped()});
        }
    }
}

std::vector<Voice> RulesInForce::voicesOf(ObjectIndex constraint) const {
    std::vector<Voice> voices;
    for (const auto& [texture, parameters] : members_[groups_->of(constraint).front()].voices)
        voices.push_back({texture, parameters});
    return voices;
}

RuleTally RulesInForce::newTally(ObjectIndex constraint) const {
    RuleTally tally{ruleOf(constraint)};
    for (const Voice& voice : voicesOf(constraint))
        tally.add(voice);
    return tally;
}

const RuleTally& RulesInForce::keptTally(ObjectIndex constraint) const {
    auto found = tallies_.find(constraint);
    if (found == tallies_.end())
        found = tallies_.emplace(constraint, newTally(constraint)).first;
    return found->second;
}

RuleTally RulesInForce::tallyOf(ObjectIndex constraint) const {
    return rulesOver(groups_->of(constraint).front()).contains(constraint) ? keptTally(constraint)
                                                                           : newTally(constraint);
}

Result<bool> RulesInForce::holds(ObjectIndex constraint) const {
    std::optional<Result<bool>> verdict = keptTally(constraint).verdict();
    return verdict ? std::move(*verdict) : ruleHolds(ruleOf(constraint), voicesOf(constraint));
}

} // namespace fermata
