#include "engine/core/undo/times_without_cue.h"

namespace fermata {
namespace {

std::optional<ScoreTime> timeOfMoment(const PerformanceState& state, MomentIndex moment) {
    const auto points = state.net().points[moment];
    return points.empty() ? std::nullopt : state.timeOf(points.front());
}

/// Whether the far end of a place had to wait for its near end, or was brought forward by it.
bool hasLedTo(const Place& place, const PerformanceState& state) {
    const auto from = timeOfMoment(state, place.from);
    return state.marking.hasFired(place.to) &&
           (place.atLeast ||
            (place.atMost && from && timeOfMoment(state, place.to) == *from + *place.atMost));
}

/// The cue if it has fired, the moments that it hurried, and all that those have led to.
std::set<MomentIndex> firedBecauseOf(MomentIndex cue, const PerformanceState& state) {
    if (!state.marking.hasFired(cue))
        return {};
    const Net& net = state.net();
    std::vector<MomentIndex> unvisited{cue};
    for (const MomentIndex hurried : net.hurried[cue])
        if (timeOfMoment(state, hurried) == timeOfMoment(state, cue))
            unvisited.push_back(hurried);
    std::set<MomentIndex> found{unvisited.begin(), unvisited.end()};
    while (!unvisited.empty()) {
        const MomentIndex moment = unvisited.back();
        unvisited.pop_back();
        for (const std::uint32_t output : net.outputs[moment])
            if (const Place& place = net.places[output];
                hasLedTo(place, state) && found.insert(place.to).second)
                unvisited.push_back(place.to);
    }
    return found;
}

ScoreTime& timeIn(std::vector<PlayedTimes>& times, Point point) {
    return isEnd(point) ? times[objectOf(point)].end : times[objectOf(point)].start;
}

} // namespace

Result<std::vector<PlayedTimes>> timesWithout(MomentIndex cue, const PerformanceState& state) {
    const std::set<MomentIndex> undone = firedBecauseOf(cue, state);
    Progress progress = state.progress();
    for (const MomentIndex moment : undone)
        for (const Point point : state.net().points[moment]) {
            timeIn(progress.times, point) = PlayedTimes::none;
            if (!isEnd(point) && state.page()[objectOf(point)].loop)
                for (const ObjectIndex inner : state.compiled->nesting.subtree(objectOf(point)))
                    progress.times[inner] = PlayedTimes{ObjectState{}};
        }

    // What the cue hurried may have come due by itself since.
    PerformanceState without{progress};
    Marking& marking = without.marking;
    while (const auto moment = marking.next(Marking::Step::Fire, state.now - ScoreTime::tick())) {
        if (!undone.contains(*moment)) {
            marking.resume(*moment, state.now); // A rule holds it.
            continue;
        }
        // What has merely started a little early plays on from when it did.
        const std::optional<ScoreTime> played = timeOfMoment(state, *moment);
        const ScoreTime due =
            played > timeOfMoment(state, cue) ? *played : marking.nextTime(Marking::Step::Fire);
        marking.fire(*moment, due);
        for (const Point point : state.net().points[*moment])
            timeIn(progress.times, point) = due;
    }
    if (marking.deadline(cue) <= state.now)
        return failure("its window has closed");
    return std::move(progress.times);
}

} // namespace fermata
