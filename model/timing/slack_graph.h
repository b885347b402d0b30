#pragma once

#include "model/timing/adjacency.h"
#include "model/timing/hard_constraints.h"

#include <algorithm>

namespace fermata {

/// The hard constraints in terms of shifts: how far each point moves from its written date. This
/// uses the written dates as potentials. An arc's weight becomes its slack, which is negative only
/// where an edit has just broken it, so bounds spread by Dijkstra's algorithm and never creep.
class SlackGraph {
public:
    enum class Side { Upper, Lower };

    explicit SlackGraph(const HardConstraints& constraints);

    std::size_t points() const { return leaving_.size(); }

    /// The arcs that the written dates break.
    const std::vector<Arc>& broken() const { return broken_; }

    /// A distance within which the points can shift so that every arc holds. If there is none, a
    /// minimal set of reasons that no shifts can satisfy together.
    tl::expected<Ticks, std::vector<Reason>> roomToMend() const;

    /// Spreads the bounds of `seeds` to all that they limit. There must be no contradiction.
    ///
    /// A lower bound is handled as an upper bound on the opposite of the shift. `bounds` offers
    /// `Ticks at(Point)`; `bool tighten(Point, Ticks)`, which tells whether it did; and
    /// `bool isTied(Point)`, true if the point must shift exactly as its partner does.
    template <class Bounds>
    void spread(Side side, std::span<const Point> seeds, Bounds& bounds);

private:
    struct Entry {
        Ticks bound;
        Point point;
        bool operator<(const Entry& other) const { return bound > other.bound; }
    };

    std::vector<Arc> arcs_;
    std::vector<Arc> broken_;
    Adjacency leaving_;
    Adjacency arriving_;
    std::vector<Entry> heap_;
    std::vector<Entry> level_;
};

template <class Bounds>
void SlackGraph::spread(Side side, std::span<const Point> seeds, Bounds& bounds) {
    const Adjacency& adjacency = side == Side::Upper ? leaving_ : arriving_;

    // Points that are as tight as the one being visited wait in `level_` and skip the heap.
    const auto visit = [&](Point point, bool isTightest) {
        const Ticks bound = bounds.at(point);
        const auto reach = [&](Point other, Ticks slack) {
            if (bound + slack >= bounds.at(other) || !bounds.tighten(other, bound + slack))
                return;
            if (isTightest && bounds.at(other) <= bound) {
                level_.push_back({bounds.at(other), other});
            } else {
                heap_.push_back({bounds.at(other), other});
                std::push_heap(heap_.begin(), heap_.end());
            }
        };
        for (const Neighbour& neighbour : adjacency[point])
            reach(neighbour.point, neighbour.weight);
        if (bounds.isTied(point))
            reach(partnerOf(point), 0);
    };

    for (const Point seed : seeds)
        visit(seed, false);
    while (!level_.empty() || !heap_.empty()) {
        if (level_.empty())
            std::pop_heap(heap_.begin(), heap_.end());
        std::vector<Entry>& source = level_.empty() ? heap_ : level_;
        const Entry entry = source.back();
        source.pop_back();
        if (entry.bound == bounds.at(entry.point))
            visit(entry.point, true);
    }
}

} // namespace fermata
