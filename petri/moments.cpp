#include "petri/moments.h"

#include "model/base/groups.h"
#include "model/timing/rigid_parts.h"

#include <algorithm>

namespace fermata {

Moments findMoments(const HardConstraints& constraints, std::span<const std::uint32_t> regions) {
    // Between points of one date, an order is forced exactly where arcs with no slack form a path.
    const std::vector<Ticks>& dates = constraints.dates;
    const std::vector<std::uint32_t> component = rigidParts(constraints);

    // Written dates fit in 32 bits, which lets one integer order the points of a region.
    const Groups<Point> byRegion{*std::ranges::max_element(regions) + std::size_t{1},
                                 [&](auto put) {
                                     for (Point point = 0; point < dates.size(); ++point)
                                         put(regions[point], point);
                                 }};
    Moments moments{std::vector<MomentIndex>(dates.size()), {}};
    std::vector<std::pair<std::uint64_t, Point>> order;
    for (std::size_t region = 0; region < byRegion.size(); ++region) {
        order.clear();
        for (const Point point : byRegion[region])
            order.emplace_back(static_cast<std::uint64_t>(dates[point]) << 32U | component[point],
                               point);
        std::ranges::stable_sort(order, {}, &std::pair<std::uint64_t, Point>::first);
        for (std::size_t i = 0; i < order.size(); ++i) {
            if (i == 0 || order[i].first != order[i - 1].first)
                moments.dates.push_back(dates[order[i].second]);
            moments.of[order[i].second] = static_cast<MomentIndex>(moments.dates.size() - 1);
        }
    }
    return moments;
}

} // namespace fermata
