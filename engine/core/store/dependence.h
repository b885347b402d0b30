#pragma once

#include "engine/core/state/performance_state.h"

namespace fermata {

/// Tells what cannot happen before one of the held moments does.
class Dependence {
public:
    Dependence(const PerformanceState& state, std::set<MomentIndex> held);

    /// Whether a texture or a constraint can end, and make way for good, while they are held.
    bool canMakeWay(ObjectIndex index);

private:
    bool waitsForHeld(MomentIndex moment);

    const PerformanceState& state_;
    /// The held moments, and some that are known to wait for them.
    std::set<MomentIndex> waiting_;
};

} // namespace fermata
