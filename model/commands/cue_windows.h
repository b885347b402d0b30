#pragma once

#include "model/timing/adjacency.h"
#include "model/timing/hard_constraints.h"

namespace fermata {

/// When a cue can be given, if everything else happens at its written date.
struct CueWindow {
    /// When it is armed.
    Millis opens{};
    /// When it times out; nothing if it waits for ever.
    std::optional<Millis> closes;
    /// What sets `closes`: the duration of a box, or a relation to the start of the score.
    std::optional<Reason> limit;

    bool hasFreedom() const { return closes != opens; }
};

/// Works out the real windows of a page's cues, with all that the hard constraints imply.
class CueWindows {
public:
    /// `page` must outlive this.
    explicit CueWindows(const Page& page);

    /// Takes time in proportion to the part of the page that waits for the event.
    CueWindow of(ObjectIndex event) const { return within(event, Millis::max()); }
    /// The same as asking its window, but it looks no further than the event's own date.
    bool hasFreedom(ObjectIndex event) const { return within(event, {}).hasFreedom(); }

    /// An interactive event that must coincide with `point`, other than the point's own object.
    std::optional<ObjectIndex> cueAt(Point point) const;

private:
    /// Misses a deadline that is more than `horizon` after the written date.
    CueWindow within(ObjectIndex event, Millis horizon) const;
    void gatherMoments();
    Ticks slackOf(std::uint32_t arc) const;
    /// Visits the points around `cue` in order of slack, until `visit(point, slack, arc)` is true.
    template <class Visit>
    void search(const Adjacency& arcs, Point cue, const Visit& visit) const;
    bool isHurried(Point point, Point cue) const;

    const Page& page_;
    HardConstraints constraints_;
    Adjacency leaving_;
    Adjacency arriving_;
    /// For each point, a number that it shares with those that must coincide with it.
    std::vector<std::size_t> momentOf_;
    Groups<Point> moments_;
};

} // namespace fermata
