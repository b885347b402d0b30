#pragma once

#include "engine/core/state/round.h"
#include "engine/core/store/rule_check.h"

#include <deque>

namespace fermata {

/// A texture that waits for a rule, and keeps its moment from firing.
struct Hold {
    ObjectIndex texture = rootIndex;
    std::vector<Conflict> conflicts;
    /// The round has changed since the conflicts were found.
    bool isStale = false;
};

/// For the moments of an instant that have been put off, a number that is lower for those that came
/// due first: plain moments, then those of each input, then those of time-outs.
using DueOrder = std::map<MomentIndex, std::size_t>;

/// Decides, for one round, which textures play, are muted, are modified or wait.
///
/// Holding a moment also holds its ends and all that follows it, which changes what the other
/// starts are judged on. So rounds are fired on trial and taken back until one stands.
class ConflictResolver {
public:
    ConflictResolver(PerformanceState& state, DueOrder& dueOrder)
        : state_(state), dueOrder_(dueOrder) {}

    /// Fires the round if every start in it keeps the rules as it is. If not, nothing is fired,
    /// and its moments take their place in the `DueOrder`.
    std::optional<Round> fireIfClear();

    /// As much of the round as would fire however its conflicts turn out. Nothing is fired.
    /// With `mayGrow`, more may join the round before it is judged.
    Round sureToFire(bool mayGrow);
    /// Fires the round, with a verdict on each start.
    Round fire();

    /// After `fire`, the textures that are waiting.
    std::vector<Hold> holds(const Round& round) const;

private:
    using Holds = std::map<MomentIndex, Hold>;

    struct Trial {
        Round round;
        /// Starts that must wait. If there are any, the round cannot stand.
        Holds found;
    };

    Round beginTrial();
    /// The starts of the textures that would sound. Those that are muted whatever the rules say are
    /// marked so, and left out.
    std::vector<Action*> soundingStarts(Round& round) const;
    bool isClear(Round& round) const;
    /// With `judgedFirst`, the starts of that round are judged before the others.
    Trial attempt(const Round* judgedFirst = nullptr);
    void decide(Action& action, RuleCheck& ruleCheck, Holds& found);
    bool holdsNothingElse(MomentIndex moment) const;

    bool dropOneNeedlessHold(const Round& standing);
    bool muteOneFrozen(const Round& standing);

    PerformanceState& state_;
    DueOrder& dueOrder_;
    Holds holds_;
    /// The holds that have been dropped once. They are not dropped again, or the search might not
    /// end.
    std::set<MomentIndex> dropped_;
    /// The verdicts on the textures that nothing could release.
    std::map<ObjectIndex, Action> frozen_;
    /// Keeps the parameters that `modify` chose in place, for the voices that point to them.
    std::deque<Parameters> chosen_;
};

} // namespace fermata
