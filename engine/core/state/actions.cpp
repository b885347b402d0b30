#include "engine/core/state/actions.h"

#include <queue>

#include <algorithm>

namespace fermata {

std::vector<Action> inSendingOrder(const PerformanceState& state, std::vector<Point> points) {
    const Page& page = state.page();
    std::ranges::sort(points);
    const auto positionOf = [&](Point point) -> std::optional<std::size_t> {
        const auto found = std::ranges::lower_bound(points, point);
        if (found == points.end() || *found != point)
            return std::nullopt;
        return static_cast<std::size_t>(found - points.begin());
    };
    const auto forEachFollower = [&](Point point, const auto& visit) {
        const auto offer = [&](Point follower) {
            if (const auto position = positionOf(follower); position && follower != point)
                visit(*position);
        };
        const ObjectIndex index = objectOf(point);
        offer(isEnd(point) ? endOf(page[index].parent) : endOf(index));
        if (!isEnd(point))
            for (const ObjectIndex child : state.compiled->nesting.children(index))
                offer(startOf(child));
    };

    using Key = std::tuple<bool, bool, bool, Millis, Point>;
    std::priority_queue<Key, std::vector<Key>, std::greater<>> ready;
    const auto makeReady = [&](Point point) {
        const Object& object = page[objectOf(point)];
        const bool starts = !isEnd(point);
        const bool delaysAnEnd = starts && positionOf(endOf(object.parent));
        ready.emplace(starts, !delaysAnEnd, object.kind != Kind::Event,
                      object.start + (starts ? Millis{0} : object.duration), point);
    };

    std::vector<int> awaited(points.size());
    for (const Point point : points)
        forEachFollower(point, [&](std::size_t position) { ++awaited[position]; });
    for (std::size_t position = 0; position < points.size(); ++position)
        if (awaited[position] == 0)
            makeReady(points[position]);

    std::vector<Action> actions;
    actions.reserve(points.size());
    while (!ready.empty()) {
        const Point point = std::get<Point>(ready.top());
        ready.pop();
        actions.push_back({.point = point});
        forEachFollower(point, [&](std::size_t position) {
            if (--awaited[position] == 0)
                makeReady(points[position]);
        });
    }
    return actions;
}

} // namespace fermata
