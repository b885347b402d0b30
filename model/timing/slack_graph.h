#pragma once

#include "model/base/groups.h"
#include "model/timing/hard_constraints.h"

#include <algorithm>

namespace fermata {

/// Points that can only shift as one, such as the ends of a rigid box or of two boxes that meet.
using Cluster = std::uint32_t;

/// The hard constraints in terms of shifts: how far each cluster moves from its written date. This
/// uses the written dates as potentials. An arc's weight becomes its slack, which is negative only
/// where an edit has just broken it, so bounds spread by Dijkstra's algorithm and never creep.
///
/// No shift is larger than `shiftLimit`, so an arc with at least twice that slack cannot break and
/// is left out.
class SlackGraph {
public:
    enum class Side { Upper, Lower };

    /// The shift limit is just above `foreseen` plus `repairDistance`. If nothing is foreseen, it
    /// is the length of the longest score, and each point is a cluster of its own.
    explicit SlackGraph(const HardConstraints& constraints, std::optional<Ticks> foreseen = {});

    /// A distance within which the points can shift so that every arc holds. If there is none, a
    /// minimal set of reasons that no shifts can satisfy together.
    const tl::expected<Ticks, std::vector<Reason>>& repairDistance() const {
        return repairDistance_;
    }

    std::size_t clusters() const { return leaving_.size(); }
    std::size_t objects() const { return clusterOf_.size() / 2; }
    Cluster clusterOf(Point point) const { return clusterOf_[point]; }
    Ticks shiftLimit() const { return shiftLimit_; }

    /// The arcs that the written dates break.
    const std::vector<Arc>& broken() const { return broken_; }

    /// Spreads the bounds of `seeds` to all that they limit. There must be no contradiction.
    ///
    /// A lower bound is handled as an upper bound on the opposite of the shift. `bounds` offers
    /// `Ticks at(Cluster)`; `bool tighten(Cluster, Ticks)`, which tells whether it did; and
    /// `bool isTied(Point)`, true if the point must shift exactly as its partner does.
    template <class Bounds>
    void spread(Side side, std::span<const Cluster> seeds, Bounds& bounds);

    /// How many clusters `spread` has visited in all: a measure of the work done.
    std::size_t visits() const { return visits_; }

private:
    /// An arc, seen from one of its clusters.
    struct Edge {
        static constexpr std::uint32_t noObject = UINT32_MAX;

        Cluster other = 0;
        /// The object whose two ends it joins, if any. A tie takes its slack away.
        std::uint32_t object = noObject;
        Ticks slack = 0;
    };
    struct Entry {
        Ticks bound;
        Cluster cluster;
        bool operator<(const Entry& other) const { return bound > other.bound; }
    };

    std::size_t findClusters(const HardConstraints& constraints, bool mayJoin);
    void join(const HardConstraints& constraints, std::size_t clusters);

    std::vector<Cluster> clusterOf_;
    std::vector<Arc> broken_;
    tl::expected<Ticks, std::vector<Reason>> repairDistance_ = 0;
    Ticks shiftLimit_ = 0;
    Groups<Edge> leaving_;
    Groups<Edge> arriving_;
    std::vector<Entry> heap_;
    std::vector<Entry> level_;
    std::size_t visits_ = 0;
};

template <class Bounds>
void SlackGraph::spread(Side side, std::span<const Cluster> seeds, Bounds& bounds) {
    const Groups<Edge>& edges = side == Side::Upper ? leaving_ : arriving_;

    // Clusters that are as tight as the one being visited wait in `level_` and skip the heap.
    const auto visit = [&](Cluster cluster, bool isTightest) {
        ++visits_;
        const Ticks bound = bounds.at(cluster);
        for (const auto& [other, object, slack] : edges[cluster]) {
            const Ticks present = bounds.at(other);
            if (bound + std::min<Ticks>(slack, 0) >= present)
                continue;
            const bool isTight =
                slack > 0 && object != Edge::noObject && bounds.isTied(startOf(object));
            const Ticks limit = isTight ? bound : bound + slack;
            if (limit >= present || !bounds.tighten(other, limit))
                continue;
            if (isTightest && bounds.at(other) <= bound) {
                level_.push_back({bounds.at(other), other});
            } else {
                heap_.push_back({bounds.at(other), other});
                std::push_heap(heap_.begin(), heap_.end());
            }
        }
    };

    for (const Cluster seed : seeds)
        visit(seed, false);
    while (!level_.empty() || !heap_.empty()) {
        if (level_.empty())
            std::pop_heap(heap_.begin(), heap_.end());
        std::vector<Entry>& source = level_.empty() ? heap_ : level_;
        const Entry entry = source.back();
        source.pop_back();
        if (entry.bound == bounds.at(entry.cluster))
            visit(entry.cluster, true);
    }
}

} // namespace fermata
