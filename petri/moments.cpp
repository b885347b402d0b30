#include "petri/moments.h"

#include "model/groups.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::uint32_t unseen = UINT32_MAX;

/// The strongly connected components of a graph, by Tarjan's algorithm without recursion. An arc
/// never leads to a component with a higher number.
std::vector<std::uint32_t> components(const Groups<Point>& successors) {
    struct Visit {
        Point point;
        std::uint32_t entered;
        std::size_t next = 0;
    };
    std::vector<std::uint32_t> component(successors.size(), unseen);
    std::vector<std::uint32_t> lowest(successors.size(), unseen);
    std::vector<Point> open;
    std::vector<Visit> path;
    std::uint32_t entered = 0;
    std::uint32_t found = 0;

    const auto enter = [&](Point point) {
        path.push_back({point, lowest[point] = entered++});
        open.push_back(point);
    };
    for (Point root = 0; root < successors.size(); ++root) {
        if (lowest[root] == unseen)
            enter(root);
        while (!path.empty()) {
            Visit& visit = path.back();
            if (visit.next < successors[visit.point].size()) {
                const Point other = successors[visit.point][visit.next];
                if (lowest[other] == unseen) {
                    enter(other);
                    continue;
                }
                if (component[other] == unseen)
                    lowest[visit.point] = std::min(lowest[visit.point], lowest[other]);
                ++visit.next;
                continue;
            }
            if (lowest[visit.point] == visit.entered) {
                for (; component[visit.point] == unseen; open.pop_back())
                    component[open.back()] = found;
                ++found;
            }
            path.pop_back();
        }
    }
    return component;
}

} // namespace

Moments findMoments(const HardConstraints& constraints, std::span<const std::uint32_t> regions) {
    // The written dates are a solution, so a distance is forced exactly where arcs with no slack
    // form a cycle; and between points of one date, an order is forced exactly where they form a
    // path.
    const std::vector<Ticks>& dates = constraints.dates;
    const std::vector<std::uint32_t> component =
        components({dates.size(), [&](auto put) {
                        for (const Arc& arc : constraints.arcs)
                            if (dates[arc.to] - dates[arc.from] == arc.weight)
                                put(arc.from, arc.to);
                    }});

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
