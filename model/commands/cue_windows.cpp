#include "model/commands/cue_windows.h"

#include "model/timing/rigid_parts.h"

#include <queue>

#include <algorithm>
#include <map>
#include <unordered_set>

namespace fermata {

CueWindows::CueWindows(const Page& page)
    : page_(page), constraints_(constraintsAsPerformed(page)),
      leaving_(outgoing(constraints_.dates.size(), constraints_.arcs)),
      arriving_(incoming(constraints_.dates.size(), constraints_.arcs)) {
    gatherMoments();
}

Ticks CueWindows::slackOf(std::uint32_t arc) const {
    return constraints_.slackOf(constraints_.arcs[arc]);
}

void CueWindows::gatherMoments() {
    const std::size_t count = constraints_.dates.size();
    const std::vector<std::uint32_t> parts = rigidParts(constraints_);
    std::map<std::pair<std::uint32_t, Ticks>, Point> firsts;
    momentOf_.reserve(count);
    for (Point point = 0; point < count; ++point)
        momentOf_.push_back(
            firsts.try_emplace({parts[point], constraints_.dates[point]}, point).first->second);
    moments_ = {count, [&](auto put) {
                    for (Point point = 0; point < 2 * page_.objects.size(); ++point)
                        put(momentOf_[point], point);
                }};
}

template <class Visit>
void CueWindows::search(const Adjacency& arcs, Point cue, const Visit& visit) const {
    using Entry = std::tuple<Ticks, Point, std::uint32_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
    std::unordered_set<Point> reached;
    for (frontier.emplace(0, cue, 0); !frontier.empty();) {
        const auto [slack, point, arc] = frontier.top();
        frontier.pop();
        if (!reached.insert(point).second)
            continue;
        if (point != cue && visit(point, slack, arc))
            return;
        for (const Neighbour& neighbour : arcs[point])
            if (!reached.contains(neighbour.point))
                frontier.emplace(slack + slackOf(neighbour.arc), neighbour.point, neighbour.arc);
    }
}

bool CueWindows::isHurried(Point point, Point cue) const {
    const auto isInEndedBox = [&](Point member) {
        for (ObjectIndex outer = objectOf(member); outer != rootIndex;) {
            outer = page_[outer].parent;
            if (momentOf_[endOf(outer)] == momentOf_[cue])
                return true;
        }
        return false;
    };
    const auto members = moments_[momentOf_[point]];
    return momentOf_[point] != momentOf_[origin] && std::ranges::any_of(members, isInEndedBox) &&
           std::ranges::none_of(
               members, [&](Point member) { return page_[objectOf(member)].isInteractive(); });
}

CueWindow CueWindows::within(ObjectIndex event, Millis horizon) const {
    const Point cue = startOf(event);
    const std::vector<Ticks>& dates = constraints_.dates;
    CueWindow window{.opens = Millis{dates[cue]}};

    search(leaving_, cue, [&](Point point, Ticks slack, std::uint32_t) {
        const Ticks leastGap = dates[cue] - dates[point] - slack;
        const bool isAwaited = momentOf_[point] != momentOf_[cue] &&
                               (leastGap > 0 || (leastGap == 0 && !isHurried(point, cue)));
        if (isAwaited)
            window.opens -= Millis{slack};
        return isAwaited;
    });
    search(arriving_, cue, [&](Point point, Ticks slack, std::uint32_t arc) {
        if (slack > horizon.count())
            return true;
        const bool waitsForTheCue = point != origin && dates[cue] + slack <= dates[point];
        if (!waitsForTheCue) {
            window.closes = Millis{dates[cue] + slack};
            window.limit = constraints_.arcs[arc].reason;
        }
        return !waitsForTheCue;
    });
    return window;
}

std::optional<ObjectIndex> CueWindows::cueAt(Point point) const {
    for (const Point member : moments_[momentOf_[point]])
        if (objectOf(member) != objectOf(point) && page_[objectOf(member)].isInteractive())
            return objectOf(member);
    return std::nullopt;
}

} // namespace fermata
