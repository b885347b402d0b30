#include "model/timing/contradiction.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>

namespace fermata {
namespace {

/// Bellman-Ford with Tarjan's subtree disassembly. Each point is a child of the one that last
/// raised it. Raising a point detaches its whole subtree, which both spares the work of passing on
/// stale dates and reveals a cycle the moment it closes.
class Raising {
public:
    Raising(std::span<const Arc> arcs, const Adjacency& arriving, std::vector<Ticks>& dates)
        : arcs_(arcs), dates_(dates), arriving_(arriving), nodes_(dates.size() + 1) {
        const auto count = static_cast<Point>(nodes_.size());
        for (Point point = 0; point < count; ++point)
            nodes_[point] = {.previous = (point + count - 1) % count, .next = (point + 1) % count};
        for (const Arc& arc : arcs)
            if (dates[arc.to] - dates[arc.from] > arc.weight)
                enqueue(arc.to);
    }

    /// The reasons along a cycle of negative weight, or none.
    std::vector<Reason> run() {
        while (!queue_.empty()) {
            const Point point = queue_.front();
            queue_.pop_front();
            nodes_[point].queued = false;
            if (nodes_[point].depth == detached)
                continue;
            for (const Neighbour& later : arriving_[point]) {
                const Ticks least = dates_[point] - later.weight;
                if (dates_[later.point] >= least)
                    continue;
                if (!detachSubtree(later.point, point))
                    return cycleClosedBy(later.arc);
                dates_[later.point] = least;
                attach(later.point, point, later.arc);
            }
        }
        return {};
    }

private:
    static constexpr int detached = -1;

    /// The forest is a circular list in preorder. Its extra last node is never raised.
    struct Node {
        Point previous = 0;
        Point next = 0;
        int depth = 0;
        std::uint32_t raisedBy = 0;
        bool queued = false;
    };

    void enqueue(Point point) {
        if (!std::exchange(nodes_[point].queued, true))
            queue_.push_back(point);
    }

    /// Fails if `raiser` is in the subtree of `top`.
    bool detachSubtree(Point top, Point raiser) {
        const int depth = nodes_[top].depth;
        if (depth == detached)
            return true;
        Point point = top;
        do {
            if (point == raiser)
                return false;
            nodes_[point].depth = detached;
            point = nodes_[point].next;
        } while (nodes_[point].depth > depth);
        link(nodes_[top].previous, point);
        return true;
    }

    void attach(Point point, Point parent, std::uint32_t arc) {
        link(point, nodes_[parent].next);
        link(parent, point);
        nodes_[point].depth = nodes_[parent].depth + 1;
        nodes_[point].raisedBy = arc;
        enqueue(point);
    }

    void link(Point first, Point second) {
        nodes_[first].next = second;
        nodes_[second].previous = first;
    }

    std::vector<Reason> cycleClosedBy(std::uint32_t closing) const {
        std::set<Reason> reasons{arcs_[closing].reason};
        for (Point point = arcs_[closing].to; point != arcs_[closing].from;) {
            const Arc& arc = arcs_[nodes_[point].raisedBy];
            reasons.insert(arc.reason);
            point = arc.to;
        }
        return {reasons.begin(), reasons.end()};
    }

    std::span<const Arc> arcs_;
    std::vector<Ticks>& dates_;
    const Adjacency& arriving_;
    std::vector<Node> nodes_;
    std::deque<Point> queue_;
};

/// A graph cut down to the arcs of some reasons, and to the points that those touch.
struct Subgraph {
    std::vector<Arc> arcs;
    std::vector<Ticks> dates;

    Subgraph(std::span<const Arc> all, const std::vector<Reason>& reasons,
             const std::vector<Ticks>& allDates) {
        std::map<Point, Point> numbers;
        const auto renumber = [&](Point point) {
            const auto [entry, isNew] = numbers.emplace(point, static_cast<Point>(dates.size()));
            if (isNew)
                dates.push_back(allDates[point]);
            return entry->second;
        };
        for (const Arc& arc : all)
            if (std::ranges::binary_search(reasons, arc.reason))
                arcs.push_back({renumber(arc.from), renumber(arc.to), arc.weight, arc.reason});
    }

    bool contradict() const {
        std::vector<Ticks> scratch = dates;
        return !Raising{arcs, incoming(dates.size(), arcs), scratch}.run().empty();
    }
};

/// A reason may own more arcs than the cycle used, so some of a cycle's reasons can be needless.
std::vector<Reason> minimised(Subgraph subgraph, const std::vector<Reason>& reasons) {
    std::vector<Reason> needed;
    for (const Reason& reason : reasons) {
        Subgraph others = subgraph;
        std::erase_if(others.arcs, [&](const Arc& arc) { return arc.reason == reason; });
        if (others.contradict())
            subgraph = std::move(others);
        else
            needed.push_back(reason);
    }
    return needed;
}

} // namespace

std::vector<Reason> raiseToFit(std::span<const Arc> arcs, std::vector<Ticks>& dates) {
    return raiseToFit(arcs, incoming(dates.size(), arcs), dates);
}

std::vector<Reason> raiseToFit(std::span<const Arc> arcs, const Adjacency& arriving,
                               std::vector<Ticks>& dates) {
    std::vector<Reason> reasons = Raising{arcs, arriving, dates}.run();
    if (reasons.empty() || reasons.size() > mostCulpritsMinimised)
        return reasons;
    return minimised(Subgraph{arcs, reasons, dates}, reasons);
}

} // namespace fermata
