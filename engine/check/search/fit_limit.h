#pragma once

#include "model/score.h"
#include "model/timing/arc.h"

namespace fermata {

/// What a changed page demands of the times played so far. It is `fitToPlayed` as a formula.
struct FitLimit {
    /// A played point of the changed page.
    Point from = origin;
    /// Another; or nothing for the present.
    std::optional<Point> to;
    /// `to` must come at most this long after `from`.
    Ticks most = 0;
    /// For a limit on another point: that on the present from the same one, if it comes before this
    /// in the list. Otherwise the edits have tied the two points directly.
    std::optional<Ticks> present;
};

/// `isPlayed` tells, for each point of `page`, whether it has been. `edits` made the page.
std::vector<FitLimit> fitLimits(const Page& page, const std::vector<bool>& isPlayed,
                                std::span<const Edit> edits);

} // namespace fermata
