#include "model/timing/slack_graph.h"

#include "model/timing/contradiction.h"

namespace fermata {

SlackGraph::SlackGraph(const HardConstraints& constraints) : arcs_(constraints.arcs) {
    const std::vector<Ticks>& dates = constraints.dates;
    for (Arc& arc : arcs_) {
        arc.weight -= dates[arc.to] - dates[arc.from];
        if (arc.weight < 0)
            broken_.push_back(arc);
    }
    leaving_ = outgoing(dates.size(), arcs_);
    arriving_ = incoming(dates.size(), arcs_);
}

tl::expected<Ticks, std::vector<Reason>> SlackGraph::roomToMend() const {
    if (broken_.empty())
        return 0;
    std::vector<Ticks> shifts(points());
    if (std::vector<Reason> reasons = raiseToFit(arcs_, arriving_, shifts); !reasons.empty())
        return tl::make_unexpected(std::move(reasons));
    return std::ranges::max(shifts);
}

} // namespace fermata
