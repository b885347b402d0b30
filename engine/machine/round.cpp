#include "engine/machine/round.h"

namespace fermata {
namespace {

/// Whether a loop around the moment has ended, or a pass around that loop. Outer moments have the
/// lower numbers, so they fire first and no inner box starts just as it is cut.
bool isCut(const Situation& situation, MomentIndex moment) {
    const Net& net = situation.net();
    for (std::uint32_t region = net.transitions[moment].region; region != 0;) {
        const MomentIndex end = net.momentOf[endOf(net.regions[region].owner)];
        if (situation.marking.hasFired(end))
            return true;
        region = net.transitions[end].region;
    }
    return false;
}

std::vector<Point> pointsOf(const Situation& situation, std::span<const MomentIndex> fired) {
    std::vector<Point> points;
    for (const MomentIndex moment : fired)
        for (const Point point : situation.net().points[moment]) {
            if (situation.timeOf(point))
                continue;
            points.push_back(point);
            if (isEnd(point) && situation.page()[objectOf(point)].loop)
                for (const ObjectIndex inner :
                     situation.piece->nesting.subtree(objectOf(point)).subspan(1))
                    if (situation.objects[inner].isPlaying())
                        points.push_back(endOf(inner));
        }
    return points;
}

} // namespace

Round fireRound(Situation& situation, const std::set<MomentIndex>& blocked) {
    Marking& marking = situation.marking;
    Round round;
    std::vector<MomentIndex> together;
    while (const auto moment = marking.next(Marking::Step::Fire, situation.now)) {
        together.clear();
        for (const MomentIndex hurried : situation.net().hurried[*moment])
            if (!marking.hasFired(hurried))
                together.push_back(hurried);
        together.push_back(*moment);

        bool waits = isCut(situation, *moment);
        for (const MomentIndex member : together)
            if (blocked.contains(member)) {
                round.reached.insert(member);
                waits = true;
            }
        if (waits) {
            marking.hold(*moment, situation.now);
            round.held.push_back(*moment);
            continue;
        }
        for (const MomentIndex member : together)
            marking.fire(member, situation.now);
        round.fired.insert(round.fired.end(), together.begin(), together.end());
    }
    round.actions = inSendingOrder(situation, pointsOf(situation, round.fired));
    return round;
}

} // namespace fermata
