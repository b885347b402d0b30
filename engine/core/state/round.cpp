#include "engine/core/state/round.h"

namespace fermata {
namespace {

/// Whether a loop around the moment has ended, or a pass around that loop. Outer moments have the
/// lower numbers, so they fire first and no inner box starts just as it is cut.
bool isCut(const PerformanceState& state, MomentIndex moment) {
    const Net& net = state.net();
    for (std::uint32_t region = net.transitions[moment].region; region != 0;) {
        const MomentIndex end = net.momentOf[endOf(net.regions[region].owner)];
        if (state.marking.hasFired(end))
            return true;
        region = net.transitions[end].region;
    }
    return false;
}

std::vector<Point> pointsOf(const PerformanceState& state, std::span<const MomentIndex> fired) {
    std::vector<Point> points;
    for (const MomentIndex moment : fired)
        for (const Point point : state.net().points[moment]) {
            if (state.timeOf(point))
                continue;
            points.push_back(point);
            if (isEnd(point) && state.page()[objectOf(point)].loop)
                for (const ObjectIndex inner :
                     state.compiled->nesting.subtree(objectOf(point)).subspan(1))
                    if (state.objects[inner].isPlaying())
                        points.push_back(endOf(inner));
        }
    return points;
}

} // namespace

Round fireRound(PerformanceState& state, const std::set<MomentIndex>& blocked) {
    Marking& marking = state.marking;
    Round round;
    std::vector<MomentIndex> together;
    while (const auto moment = marking.next(Marking::Step::Fire, state.now)) {
        together.clear();
        for (const MomentIndex hurried : state.net().hurried[*moment])
            if (!marking.hasFired(hurried))
                together.push_back(hurried);
        together.push_back(*moment);

        bool waits = isCut(state, *moment);
        for (const MomentIndex member : together)
            if (blocked.contains(member)) {
                round.reached.insert(member);
                waits = true;
            }
        if (waits) {
            marking.hold(*moment, state.now);
            round.held.push_back(*moment);
            continue;
        }
        for (const MomentIndex member : together)
            marking.fire(member, state.now);
        round.fired.insert(round.fired.end(), together.begin(), together.end());
    }
    round.actions = inSendingOrder(state, pointsOf(state, round.fired));
    return round;
}

} // namespace fermata
