#include "model/timing/slack_graph.h"

#include "model/timing/contradiction.h"

#include <numeric>

namespace fermata {
namespace {

tl::expected<Ticks, std::vector<Reason>> repairDistanceOf(const HardConstraints& constraints) {
    std::vector<Ticks> raised = constraints.dates;
    if (std::vector<Reason> reasons = raiseToFit(constraints.arcs, raised); !reasons.empty())
        return tl::make_unexpected(std::move(reasons));
    Ticks distance = 0;
    for (Point point = 0; point < raised.size(); ++point)
        distance = std::max(distance, raised[point] - constraints.dates[point]);
    return distance;
}

} // namespace

SlackGraph::SlackGraph(const HardConstraints& constraints, std::optional<Ticks> foreseen) {
    const std::size_t clusters = findClusters(constraints, foreseen.has_value());
    if (!broken_.empty())
        repairDistance_ = repairDistanceOf(constraints);
    shiftLimit_ = std::min(repairDistance_.value_or(0) + foreseen.value_or(latestDate.count()) + 1,
                           latestDate.count());
    join(constraints, clusters);
}

/// Joins the points of each equality, which is two opposite arcs in a row. This also notes the
/// broken arcs, and returns the number of clusters.
std::size_t SlackGraph::findClusters(const HardConstraints& constraints, bool mayJoin) {
    // Each point leads to an earlier one of its cluster, or to itself if it is the first.
    clusterOf_.resize(constraints.dates.size());
    std::iota(clusterOf_.begin(), clusterOf_.end(), origin);
    const auto firstOf = [this](Point point) {
        while (clusterOf_[point] != point)
            point = clusterOf_[point] = clusterOf_[clusterOf_[point]];
        return point;
    };
    const Arc* tight = nullptr;
    for (const Arc& arc : constraints.arcs) {
        const Ticks slack = constraints.slackOf(arc);
        if (slack < 0)
            broken_.push_back(arc);
        if (slack == 0 && tight != nullptr && tight->from == arc.to && tight->to == arc.from) {
            const Point one = firstOf(arc.from);
            const Point other = firstOf(arc.to);
            clusterOf_[std::max(one, other)] = std::min(one, other);
        }
        tight = slack == 0 && mayJoin ? &arc : nullptr;
    }
    Cluster count = 0;
    for (Point point = 0; point < clusterOf_.size(); ++point)
        clusterOf_[point] = clusterOf_[point] == point ? count++ : clusterOf_[clusterOf_[point]];
    return count;
}

void SlackGraph::join(const HardConstraints& constraints, std::size_t clusters) {
    // The slack from each point to its partner, and the other arcs that may matter.
    const Ticks ample = 2 * shiftLimit_;
    std::vector<Ticks> toPartner(clusterOf_.size(), ample);
    std::vector<std::pair<Cluster, Edge>> others;
    for (const Arc& arc : constraints.arcs) {
        const Ticks slack = constraints.slackOf(arc);
        if (slack >= ample || clusterOf(arc.from) == clusterOf(arc.to))
            continue;
        if (arc.to == partnerOf(arc.from))
            toPartner[arc.from] = std::min(toPartner[arc.from], slack);
        else
            others.emplace_back(clusterOf(arc.from),
                                Edge{.other = clusterOf(arc.to), .slack = slack});
    }

    const auto forEachEdge = [&](const auto& take) {
        for (Point point = 0; point < clusterOf_.size(); ++point)
            if (const Cluster other = clusterOf(partnerOf(point)); other != clusterOf(point))
                take(clusterOf(point), Edge{other, point / 2, toPartner[point]});
        for (const auto& [from, edge] : others)
            take(from, edge);
    };
    leaving_ = {clusters, forEachEdge};
    arriving_ = {clusters, [&](auto put) {
                     forEachEdge([&](Cluster from, const Edge& edge) {
                         put(edge.other, {from, edge.object, edge.slack});
                     });
                 }};
}

} // namespace fermata
