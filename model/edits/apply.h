#pragma once

#include "model/edits/past.h"
#include "model/score.h"
#include "model/timing/culprit.h"

namespace fermata {

/// The origin of an object that an edit made.
inline constexpr ObjectIndex newlyMade = static_cast<ObjectIndex>(-1);

/// A score after a list of edits.
struct Edited {
    Score score;
    /// For each object, its index before the edits, or `newlyMade`.
    std::vector<ObjectIndex> origins;
};

/// Applies `edits` in order, all or nothing. Other objects follow as the hard constraints demand.
/// The list is refused if it contradicts them, or breaks a rule that the written page kept.
tl::expected<Score, Refusal> applyEdits(const Score& score, std::span<const Edit> edits);
tl::expected<Score, Refusal> applyEdit(const Score& score, const Edit& edit);

/// The same during a performance, where touching the past is refused too.
tl::expected<Edited, Refusal> applyEdits(const Score& score, std::span<const Edit> edits,
                                         const Past& past);

} // namespace fermata
