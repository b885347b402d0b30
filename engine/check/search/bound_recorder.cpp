#include "engine/check/search/bound_recorder.h"

#include "model/edits/apply.h"

namespace fermata {

std::optional<Clock> BoundRecorder::clockOf(Mark mark) const {
    const PerformanceState& state = performance_.state;
    const Score& score = *state.compiled->score;
    const auto since = [&](auto time, Mark former) {
        return time == searchPresent ? std::optional{Clock{0}} : before_.clockOf(former);
    };
    const auto& lines = performance_.sequencer.cues().triggers().entries();
    switch (mark.type) {
    case Mark::Type::Guard: return since(lines[mark.index].guardedUntil - score.guard, mark);
    case Mark::Type::Grace: return since(*lines[mark.index].lateUntil - score.grace, mark);
    case Mark::Type::LastFired: return since(state.lastFired, mark);
    case Mark::Type::Moment: break;
    }

    const Region& region = state.net().regions[state.net().transitions[mark.index].region];
    if (region.owner == rootIndex || region.first != mark.index)
        return clockOfPoint(state.net().points[mark.index].front());
    const std::optional<ScoreTime> started = state.objects[region.owner].passStart;
    if (started == state.now)
        return 0;
    const Net& former = before_.compiled->net;
    return before_.clockOf(
        {Mark::Type::Moment, former.regions[former.regionInside[formerIndex(region.owner)]].first});
}

std::optional<Clock> BoundRecorder::clockOfPoint(Point played) const {
    if (performance_.state.timeOf(played) == performance_.state.now)
        return 0;
    const ObjectIndex former = formerIndex(objectOf(played));
    return before_.clockOf(
        {Mark::Type::Moment, before_.compiled->net.momentOf[samePointOf(former, played)]});
}

bool BoundRecorder::decide(Bound bound) {
    const bool holds = bound.holds(ages_);
    bounds_.push_back(holds ? bound : bound.opposite());
    return holds;
}

void BoundRecorder::needAge(Point forgotten, Ticks age) {
    // Whatever is not of this instant is 1 ms old at least.
    if (age > 1 && !relevance_.track(
                       {performance_.state.page()[objectOf(forgotten)].id, isEnd(forgotten)}, age))
        needsRestart_ = true;
}

void BoundRecorder::needAgeOfLastFired(Ticks age) {
    if (!relevance_.track({}, age))
        needsRestart_ = true;
}

void BoundRecorder::follow(std::span<const ObjectIndex> origins) {
    std::vector<ObjectIndex> composed;
    composed.reserve(origins.size());
    for (const ObjectIndex index : origins)
        composed.push_back(index == newlyMade ? newlyMade : formerIndex(index));
    origins_ = std::move(composed);
}

} // namespace fermata
