#include "model/timing/slack_graph.h"

#include "model/timing/contradiction.h"

#include <numeric>

namespace fermata {
namespace {

tl::expected<Ticks, std::vector<Reason>> roomFor(const HardConstraints& constraints) {
    std::vector<Ticks> raised = constraints.dates;
    if (std::vector<Reason> reasons = raiseToFit(constraints.arcs, raised); !reasons.empty())
        return tl::make_unexpected(std::move(reasons));
    Ticks room = 0;
    for (Point point = 0; point < raised.size(); ++point)
        room = std::max(room, raised[point] - constraints.dates[point]);
    return room;
}

} // namespace

SlackGraph::SlackGraph(const HardConstraints& constraints, std::optional<Ticks> foreseen) {
    const std::size_t knots = tieKnots(constraints, foreseen.has_value());
    if (!broken_.empty())
        room_ = roomFor(constraints);
    leash_ =
        std::min(room_.value_or(0) + foreseen.value_or(latestDate.count()) + 1, latestDate.count());
    join(constraints, knots);
}

/// An equality is two opposite arcs in a row. This also notes the broken arcs, and returns the
/// number of knots.
std::size_t SlackGraph::tieKnots(const HardConstraints& constraints, bool mayJoin) {
    // Each point leads to an earlier one of its knot, or to itself if it is the first.
    knotOf_.resize(constraints.dates.size());
    std::iota(knotOf_.begin(), knotOf_.end(), origin);
    const auto firstOf = [this](Point point) {
        while (knotOf_[point] != point)
            point = knotOf_[point] = knotOf_[knotOf_[point]];
        return point;
    };
    const Arc* taut = nullptr;
    for (const Arc& arc : constraints.arcs) {
        const Ticks slack = constraints.slackOf(arc);
        if (slack < 0)
            broken_.push_back(arc);
        if (slack == 0 && taut != nullptr && taut->from == arc.to && taut->to == arc.from) {
            const Point one = firstOf(arc.from);
            const Point other = firstOf(arc.to);
            knotOf_[std::max(one, other)] = std::min(one, other);
        }
        taut = slack == 0 && mayJoin ? &arc : nullptr;
    }
    Knot count = 0;
    for (Point point = 0; point < knotOf_.size(); ++point)
        knotOf_[point] = knotOf_[point] == point ? count++ : knotOf_[knotOf_[point]];
    return count;
}

void SlackGraph::join(const HardConstraints& constraints, std::size_t knots) {
    // The slack from each point to its partner, and the other arcs that may matter.
    const Ticks ample = 2 * leash_;
    std::vector<Ticks> toPartner(knotOf_.size(), ample);
    std::vector<std::pair<Knot, Edge>> others;
    for (const Arc& arc : constraints.arcs) {
        const Ticks slack = constraints.slackOf(arc);
        if (slack >= ample || knotOf(arc.from) == knotOf(arc.to))
            continue;
        if (arc.to == partnerOf(arc.from))
            toPartner[arc.from] = std::min(toPartner[arc.from], slack);
        else
            others.emplace_back(knotOf(arc.from), Edge{.other = knotOf(arc.to), .slack = slack});
    }

    const auto forEachEdge = [&](const auto& take) {
        for (Point point = 0; point < knotOf_.size(); ++point)
            if (const Knot other = knotOf(partnerOf(point)); other != knotOf(point))
                take(knotOf(point), Edge{other, point / 2, toPartner[point]});
        for (const auto& [from, edge] : others)
            take(from, edge);
    };
    leaving_ = {knots, forEachEdge};
    arriving_ = {knots, [&](auto put) {
                     forEachEdge([&](Knot from, const Edge& edge) {
                         put(edge.other, {from, edge.object, edge.slack});
                     });
                 }};
}

} // namespace fermata
