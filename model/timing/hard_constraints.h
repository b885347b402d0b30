#pragma once

#include "model/page.h"
#include "model/timing/arc.h"

namespace fermata {

/// The hard constraints of a page as a distance graph in milliseconds: durations, nesting and
/// relations.
struct HardConstraints {
    std::vector<Arc> arcs;
    /// The written date of each point.
    std::vector<Ticks> dates;
    /// Only as performed: the looping textures. The pass of `loops[k]` is a box of its own, whose
    /// points are those of an object numbered `page.objects.size() + k`.
    std::vector<ObjectIndex> loops;

    /// By how much the dates could change before they broke an arc. Negative if they do.
    Ticks slackOf(const Arc& arc) const { return arc.weight - (dates[arc.to] - dates[arc.from]); }
    /// Whether the dates satisfy every arc.
    bool hold() const;
};

/// Gives each object the dates of its two points.
void writeDates(Page& page, const std::vector<Ticks>& dates);

/// What binds the page. A loop's contents lie within the written length of its first pass, and no
/// date passes `latestDate`.
HardConstraints constraintsAsWritten(const Page& page);

/// What binds a performance. A loop's contents lie within a supple pass, which is tied to nothing
/// outside, and there is no last date.
HardConstraints constraintsAsPerformed(const Page& page);

} // namespace fermata
