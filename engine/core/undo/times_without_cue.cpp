#include "engine/core/undo/times_without_cue.h"

#include <algorithm>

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

/// Gives a loop's contents the times of its present pass, if one started at `passStart` and all
/// have gone as written since.
void playOn(ObjectIndex loop, ScoreTime passStart, const PerformanceState& state,
            std::vector<PlayedTimes>& times) {
    const Page& page = state.page();
    const ScoreTime pass = *page[loop].loop;
    passStart += pass * (std::max(state.now - ScoreTime::tick() - passStart, ScoreTime{}) / pass);
    times[loop].passStart = passStart;
    const auto ifPlayed = [&](Millis date) {
        const ScoreTime time = passStart + (date - page[loop].start);
        return time < state.now ? time : PlayedTimes::none;
    };
    for (const ObjectIndex inner : state.compiled->nesting.subtree(loop).subspan(1)) {
        if (page.loopAround(inner) != loop)
            continue;
        times[inner].start = ifPlayed(page[inner].start);
        times[inner].end = ifPlayed(page[inner].end());
        if (page[inner].loop && times[inner].start != PlayedTimes::none &&
            times[inner].end == PlayedTimes::none)
            playOn(inner, times[inner].start, state, times);
    }
}

void forgetUnstartedLoops(const PerformanceState& state, std::vector<PlayedTimes>& times) {
    for (const Region& region : std::span{state.net().regions}.subspan(1))
        if (state.objects[region.owner].pass.start &&
            times[region.owner].start == PlayedTimes::none)
            for (const ObjectIndex inner : state.compiled->nesting.subtree(region.owner))
                times[inner] = PlayedTimes{ObjectState{}};
}

/// A loop that would not have ended keeps to its beat. One with cues of its own has none, and is
/// left to start a new pass.
void reopenLoops(const PerformanceState& state, std::vector<PlayedTimes>& times) {
    std::vector<ObjectIndex> loops;
    for (const Region& region : std::span{state.net().regions}.subspan(1))
        if (state.objects[region.owner].pass.end &&
            times[region.owner].start != PlayedTimes::none &&
            times[region.owner].end == PlayedTimes::none)
            loops.push_back(region.owner);
    for (const ObjectIndex loop : loops) {
        const auto contents = state.compiled->nesting.subtree(loop).subspan(1);
        for (const ObjectIndex inner : contents)
            times[inner] = PlayedTimes{ObjectState{}};
        if (std::ranges::none_of(
                contents, [&](ObjectIndex inner) { return state.compiled->isInteractive[inner]; }))
            playOn(loop, state.objects[loop].lastPassStart, state, times);
    }
}

} // namespace

Result<std::vector<PlayedTimes>> timesWithout(MomentIndex cue, const PerformanceState& state) {
    const std::set<MomentIndex> undone = firedBecauseOf(cue, state);
    Progress progress = state.progress();
    for (const MomentIndex moment : undone)
        for (const Point point : state.net().points[moment])
            timeIn(progress.times, point) = PlayedTimes::none;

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
    forgetUnstartedLoops(state, progress.times);
    reopenLoops(state, progress.times);
    return std::move(progress.times);
}

} // namespace fermata
