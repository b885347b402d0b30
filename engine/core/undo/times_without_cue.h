#pragma once

#include "engine/core/state/performance_state.h"

namespace fermata {

/// The times that each object would have had, if a cue were still waiting for its trigger. Fails
/// if it could not be: its deadline has come.
Result<std::vector<PlayedTimes>> timesWithout(MomentIndex cue, const PerformanceState& state);

} // namespace fermata
