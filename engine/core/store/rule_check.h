#pragma once

#include "engine/core/state/actions.h"
#include "engine/core/store/modify.h"

#include <functional>

namespace fermata {

/// A rule that a texture's start would break, and the voices that it was judged on, itself last.
struct Conflict {
    ObjectIndex constraint = rootIndex;
    Demand demand;
};

/// The constraint store's view of one set of simultaneous starts and ends. It begins with the rules
/// and the voices as they will be once all the ends, and the starts of constraints, have happened.
/// Textures are then admitted one by one.
class RuleCheck {
public:
    RuleCheck(const PerformanceState& state, std::span<const Action> actions);

    /// Whether all these textures can start together, as they are written.
    bool allowsAll(std::span<const ObjectIndex> textures) const;

    /// The rules that `texture` would break by joining those admitted so far.
    std::vector<Conflict> conflictsOf(ObjectIndex texture) const;

    /// The nearest parameters with which it would break none.
    std::optional<Parameters> modified(ObjectIndex texture) const;

    /// `parameters` must outlive this, and the conflicts that it finds.
    void admit(ObjectIndex texture, const Parameters& parameters);

private:
    /// A rule that some texture in question is under.
    struct Rule {
        RuleTally tally;
        std::vector<Voice> admitted;
    };

    /// The constraints that speak of a texture, in file order.
    std::vector<ObjectIndex> rulesOver(ObjectIndex texture) const;
    Rule& ruleOf(ObjectIndex constraint) const;
    /// Those of the textures that a rule takes any notice of.
    std::vector<Voice> newVoices(ObjectIndex constraint,
                                 std::span<const ObjectIndex> textures) const;
    Demand demandOn(ObjectIndex constraint, std::span<const Voice> newcomers) const;
    bool isMetWith(ObjectIndex constraint, std::span<const Voice> newcomers) const;

    const PerformanceState& state_;
    std::set<ObjectIndex> ending_;
    /// By group: the voices that end, and the constraints that start.
    std::multimap<VoiceGroups::Group, Voice> endingVoices_;
    std::multimap<VoiceGroups::Group, ObjectIndex> startingRules_;
    /// By constraint. Each is made when it is first needed.
    mutable std::map<ObjectIndex, Rule> rules_;
};

Clash clashOf(const Page& page, const Conflict& conflict);

/// Whether waiting could end a conflict, given which objects are free to end in the meantime.
bool canBeReleased(const Conflict& conflict, const std::function<bool(ObjectIndex)>& canEnd);

} // namespace fermata
