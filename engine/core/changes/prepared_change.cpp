#include "engine/core/changes/prepared_change.h"

#include <algorithm>

namespace fermata {
namespace {

std::vector<std::optional<ObjectIndex>> newIndices(const Change& change, std::size_t formerCount) {
    std::vector<std::optional<ObjectIndex>> indices(formerCount);
    for (ObjectIndex index = 0; index < change.origins.size(); ++index)
        if (change.origins[index] != newlyMade)
            indices[change.origins[index]] = index;
    return indices;
}

PerformanceState adopting(PerformanceState state, Change change) {
    state.adopt(std::move(change.compiled), change.origins);
    return state;
}

/// Whether two loops, each in its own score, hold the same objects under the same constraints.
bool haveSameContents(const CompiledScore& a, ObjectIndex aLoop, const CompiledScore& b,
                      ObjectIndex bLoop) {
    const auto isSame = [&](ObjectIndex inA, ObjectIndex inB) {
        const Object& x = a.page()[inA];
        const Object& y = b.page()[inB];
        return x.id == y.id && x.start == y.start && x.duration == y.duration &&
               x.range == y.range && x.loop == y.loop && x.content == y.content &&
               a.net.inputs[a.net.momentOf[startOf(inA)]].size() ==
                   b.net.inputs[b.net.momentOf[startOf(inB)]].size() &&
               a.net.inputs[a.net.momentOf[endOf(inA)]].size() ==
                   b.net.inputs[b.net.momentOf[endOf(inB)]].size();
    };
    return std::ranges::equal(a.nesting.subtree(aLoop).subspan(1),
                              b.nesting.subtree(bLoop).subspan(1), isSame);
}

} // namespace

PreparedChange::PreparedChange(PerformanceState state, Progress progress, Change change,
                               std::shared_ptr<const TriggerList> triggers)
    : progress_(std::move(progress)), knownTriggers_(std::move(triggers)),
      indices_(newIndices(change, progress_.times.size())),
      state_(adopting(std::move(state), std::move(change))), triggers_(state_, knownTriggers_) {
    findAlteredPoints(*progress_.compiled);
    for (MomentIndex moment = 0; moment <= state_.net().regions.front().last; ++moment)
        if (!state_.marking.hasFired(moment) && state_.marking.deadline(moment) != Marking::never)
            limited_.push_back(moment);
    state_.nextDate(); // It remembers where its search ended.
}

void PreparedChange::findAlteredPoints(const CompiledScore& former) {
    isAltered_.assign(2 * indices_.size(), true);
    for (ObjectIndex index = 0; index < indices_.size(); ++index) {
        if (!indices_[index])
            continue;
        const Object& before = former.page()[index];
        const Object& after = state_.page()[*indices_[index]];
        isAltered_[startOf(index)] =
            before.start != after.start || before.loop != after.loop ||
            (before.loop && !haveSameContents(former, index, *state_.compiled, *indices_[index])) ||
            indices_[former.page().loopAround(index)] != state_.page().loopAround(*indices_[index]);
        isAltered_[endOf(index)] = before.end() != after.end();
    }
}

bool PreparedChange::catchUp(Sequencer& sequencer, const PerformanceState& running) {
    if (running.compiled != progress_.compiled ||
        sequencer.cues().triggers().share() != knownTriggers_)
        return false;
    state_.now = running.now;
    std::set<MomentIndex> moments;
    for (ObjectIndex former = 0; former < indices_.size(); ++former)
        if (const PlayedTimes times{running.objects[former]};
            times != progress_.times[former] && !copyTimes(former, times, moments))
            return false;

    for (const ObjectIndex loop : loopsToMark_)
        state_.rebuildLoop(loop);
    if (!std::ranges::all_of(moments, [this](MomentIndex moment) { return fire(moment); }))
        return false;
    for (const ObjectIndex loop : loopsToMark_)
        for (const ObjectIndex inner : state_.compiled->nesting.subtree(loop))
            triggers_.update(state_.net().momentOf[startOf(inner)]);

    const Marking& marking = state_.marking;
    if (std::ranges::any_of(limited_, [&](MomentIndex moment) {
            return !marking.hasFired(moment) && marking.deadline(moment) < state_.now;
        }))
        return false;
    for (const MomentIndex moment : overdue_)
        if (!marking.hasFired(moment))
            state_.marking.expire(moment, state_.now);
    return true;
}

bool PreparedChange::copyTimes(ObjectIndex former, const PlayedTimes& times,
                               std::set<MomentIndex>& moments) {
    const PlayedTimes& before = progress_.times[former];
    const bool hasStarted = times.start != before.start;
    const bool hasEnded = times.end != before.end;
    if (!indices_[former] || (hasStarted && isAltered_[startOf(former)]) ||
        (hasEnded && isAltered_[endOf(former)]))
        return false;

    const ObjectIndex index = *indices_[former];
    times.copyTo(state_.objects[index]);
    if (state_.page()[index].loop)
        loopsToMark_.push_back(index);
    if (hasStarted)
        moments.insert(state_.net().momentOf[startOf(index)]);
    if (hasEnded)
        moments.insert(state_.net().momentOf[endOf(index)]);
    return true;
}

/// When some point of the moment was played, if one has been.
std::optional<ScoreTime> PreparedChange::timeOf(MomentIndex moment) const {
    for (const Point point : state_.net().points[moment])
        if (const auto time = state_.timeOf(point))
            return time;
    return std::nullopt;
}

/// Whether the changed net allows a moment outside loops to happen at `time`. What must happen with
/// it or before it, and has not, still can if that is the present instant.
bool PreparedChange::fitsAt(MomentIndex moment, ScoreTime time) {
    const Net& net = state_.net();
    for (std::vector<MomentIndex> unchecked{moment}; !unchecked.empty();) {
        const MomentIndex next = unchecked.back();
        unchecked.pop_back();
        for (const Point point : net.points[next]) {
            if (state_.timeOf(point).value_or(state_.now) != time)
                return false;
            if (!state_.timeOf(point))
                overdue_.insert(next);
        }
        for (const std::uint32_t input : net.inputs[next]) {
            const Place& place = net.places[input];
            const std::optional<ScoreTime> from = timeOf(place.from);
            const ScoreTime age = time - from.value_or(state_.now);
            if ((place.atLeast && age < *place.atLeast) || (place.atMost && age > *place.atMost))
                return false;
            if (!from && place.atLeast && overdue_.insert(place.from).second)
                unchecked.push_back(place.from);
        }
    }
    return true;
}

/// Fires a moment whose points have been played, if the changed net allows that.
bool PreparedChange::fire(MomentIndex moment) {
    const Net& net = state_.net();
    const std::optional<ScoreTime> time = timeOf(moment);
    const ObjectIndex owner = net.regions[net.transitions[moment].region].owner;
    if (owner == rootIndex) {
        if (*time > state_.marking.deadline(moment) || !fitsAt(moment, *time))
            return false;
        for (const std::uint32_t output : net.outputs[moment])
            if (net.places[output].atMost)
                limited_.push_back(net.places[output].to);
    }

    // A loop's contents are unchanged. Those of one that has begun another pass are marked already.
    const bool isRunning = owner == rootIndex || state_.objects[owner].passStart;
    if (time && isRunning && !overdue_.contains(moment) && !state_.marking.hasFired(moment)) {
        state_.marking.fire(moment, *time);
        triggers_.update(moment);
    }
    return true;
}

} // namespace fermata
