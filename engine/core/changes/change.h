#pragma once

#include "engine/core/state/performance_state.h"
#include "engine/options.h"
#include "model/edits/apply.h"

namespace fermata {

/// A score after a list of edits, ready to play.
struct Change {
    std::unique_ptr<const CompiledScore> compiled;
    /// For each object, its index before the edits, or `newlyMade`.
    std::vector<ObjectIndex> origins;
};

using ChangeOutcome = tl::expected<Change, Refusal>;

/// How far a performance has got, as edits see it, at the written date `now`. The contents of a
/// loop that has started are fixed.
Past pastOf(const PerformanceState& state, Millis now);
Past pastOf(const PerformanceState& state);

/// Applies edits to the written dates of a running score, and compiles the result. This is the slow
/// part of a change, and any thread may do it.
ChangeOutcome prepareChange(const Score& score, std::span<const Edit> edits, const Past& past,
                            const PerformanceOptions& options);

/// Refuses a change that does not also fit the actual times so far.
ChangeOutcome fitToPlayed(const PerformanceState& state, Change change);

/// For each object, whether it is an event that waits for its trigger under these options.
std::vector<bool> interactiveEvents(const Score& score, const PerformanceOptions& options);

/// The written date of the last of those events that has happened, or 0.
Millis lastCueOf(const PerformanceState& state, const PerformanceOptions& options);

/// Compiles a score to go on with. `hasHappened` tells, for each object, whether it has started.
std::unique_ptr<const CompiledScore>
compileToResume(Score score, const std::function<bool(ObjectIndex)>& hasHappened,
                const PerformanceOptions& options);

} // namespace fermata
