#pragma once

#include "model/rules/rule_tally.h"
#include "model/rules/voice_groups.h"

#include <map>
#include <set>

namespace fermata {

/// The rules that are in force and the voices that are sounding, as they come and go. Each change
/// costs only the rules that it concerns. The page as written and a performance both use it.
class RulesInForce {
public:
    RulesInForce() = default;
    /// The arguments must outlive this.
    RulesInForce(const Page& page, const VoiceGroups& groups)
        : page_(&page), groups_(&groups), members_(groups.size()) {}

    void addRule(ObjectIndex constraint);
    void removeRule(ObjectIndex constraint);
    /// Its parameters must stay in place until it is removed.
    void addVoice(const Voice& voice);
    void removeVoice(ObjectIndex texture);

    const std::set<ObjectIndex>& rulesOver(VoiceGroups::Group group) const {
        return members_[group].rules;
    }
    /// For any constraint with a rule, in force or not: the voices that it speaks of, in file
    /// order.
    std::vector<Voice> voicesOf(ObjectIndex constraint) const;
    /// The same as a tally. Ask for one that is not in force only if it is about to be.
    RuleTally tallyOf(ObjectIndex constraint) const;
    /// Whether a rule in force holds.
    Result<bool> holds(ObjectIndex constraint) const;
    bool doAllCasesHold(ObjectIndex constraint) const {
        return keptTally(constraint).doAllCasesHold();
    }

    /// The rules in force that have come, or whose voices have changed, since the last call.
    std::set<ObjectIndex> takeChanged() { return std::exchange(changed_, {}); }

private:
    struct Members {
        std::set<ObjectIndex> rules;
        std::map<ObjectIndex, const Parameters*> voices;
    };

    const Expression& ruleOf(ObjectIndex constraint) const {
        return (*page_)[constraint].content->rule.value();
    }
    const RuleTally& keptTally(ObjectIndex constraint) const;
    RuleTally newTally(ObjectIndex constraint) const;

    const Page* page_ = nullptr;
    const VoiceGroups* groups_ = nullptr;
    std::vector<Members> members_;
    /// Of the rules in force. Each is made when it is first needed.
    mutable std::map<ObjectIndex, RuleTally> tallies_;
    std::set<ObjectIndex> changed_;
};

} // namespace fermata
