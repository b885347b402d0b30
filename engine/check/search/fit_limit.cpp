#include "engine/check/search/fit_limit.h"

#include "model/timing/adjacency.h"
#include "model/timing/hard_constraints.h"

#include <queue>

#include <algorithm>
#include <functional>
#include <map>

namespace fermata {
namespace {

/// The shortest paths from a played point that pass only through unplayed ones. Dijkstra's
/// algorithm, with the written dates as potentials.
std::map<Point, Ticks> distancesThroughFuture(Point source, const Adjacency& leaving,
                                              std::span<const Ticks> dates,
                                              const std::vector<bool>& isPlayed) {
    using Entry = std::pair<Ticks, Point>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
    for (const Neighbour& arc : leaving[source])
        if (!isPlayed[arc.point])
            frontier.emplace(arc.weight - dates[arc.point], arc.point);

    std::map<Point, Ticks> distances;
    while (!frontier.empty()) {
        const auto [key, point] = frontier.top();
        frontier.pop();
        const Ticks distance = key + dates[point];
        if (!distances.emplace(point, distance).second || isPlayed[point])
            continue;
        for (const Neighbour& arc : leaving[point])
            if (!distances.contains(arc.point))
                frontier.emplace(distance + arc.weight - dates[arc.point], arc.point);
    }
    return distances;
}

bool isTiedBy(std::span<const Edit> edits, const Page& page, const Relation& relation) {
    return std::ranges::any_of(edits, [&](const Edit& step) {
        return step == Edit{edit::Relate{page[relation.a].id, relation.type, page[relation.b].id}};
    });
}

} // namespace

std::vector<FitLimit> fitLimits(const Page& page, const std::vector<bool>& isPlayed,
                                std::span<const Edit> edits) {
    const auto [arcs, dates, loops] = constraintsAsPerformed(page);
    const Adjacency leaving = outgoing(dates.size(), arcs);

    std::vector<FitLimit> limits;
    for (Point source = 0; source < isPlayed.size(); ++source) {
        if (!isPlayed[source] || page.loopAround(objectOf(source)) != rootIndex)
            continue;
        const std::map<Point, Ticks> distances =
            distancesThroughFuture(source, leaving, dates, isPlayed);
        std::optional<Ticks> present;
        for (const auto& [point, distance] : distances)
            if (!isPlayed[point])
                present = std::min(present.value_or(distance), distance);
        if (present)
            limits.push_back({source, std::nullopt, *present, std::nullopt});
        for (const auto& [point, distance] : distances)
            if (isPlayed[point] && point != source && distance < present)
                limits.push_back({source, point, distance, present});
    }

    // Between two played points, only the arcs of new relations can be broken.
    for (const Arc& arc : arcs)
        if (arc.reason.source == Reason::Source::Relation && isPlayed[arc.from] &&
            isPlayed[arc.to] && page.loopAround(objectOf(arc.from)) == rootIndex &&
            isTiedBy(edits, page, page.relations[arc.reason.index]))
            limits.push_back({arc.from, arc.to, arc.weight, std::nullopt});
    return limits;
}

} // namespace fermata
