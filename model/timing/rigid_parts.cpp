#include "model/timing/rigid_parts.h"

#include "model/base/groups.h"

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

std::vector<std::uint32_t> rigidParts(const HardConstraints& constraints) {
    // The dates are a solution, so a distance is forced exactly where arcs without slack form a
    // cycle.
    const auto tightArcs = [&](auto put) {
        for (const Arc& arc : constraints.arcs)
            if (constraints.slackOf(arc) == 0)
                put(arc.from, arc.to);
    };
    return components({constraints.dates.size(), tightArcs});
}

} // namespace fermata
