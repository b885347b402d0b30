#pragma once

#include "engine/core/state/actions.h"

namespace fermata {

/// All that fires together in one instant, up to the next input, time-out or new pass of a loop.
struct Round {
    /// In the order in which they fired.
    std::vector<MomentIndex> fired;
    /// The moments that were due and did not fire, because they are blocked or in a loop that
    /// ended.
    std::vector<MomentIndex> held;
    /// The blocked moments that would have fired, by themselves or hurried by a cue.
    std::set<MomentIndex> reached;
    /// In the order in which they are sent, with the ends of whatever the end of a loop cuts short.
    std::vector<Action> actions;
};

/// Fires in the marking every moment that is due, and every one that this makes due, except those
/// in `blocked`. Nothing else in the state changes, so a trial of the marking can take it back.
Round fireRound(PerformanceState& state, const std::set<MomentIndex>& blocked);

} // namespace fermata
