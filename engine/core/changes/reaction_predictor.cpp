#include "engine/core/changes/reaction_predictor.h"

#include "engine/core/changes/change.h"
#include "engine/core/state/round.h"
#include "model/expressions/term.h"

#include <algorithm>
#include <unordered_map>

namespace fermata {
namespace {

constexpr int instantsLookedAhead = 16;

/// Fires all that is due, time-outs included, and returns the moments outside loops among them.
std::vector<MomentIndex> fireInstant(PerformanceState& state) {
    using Step = Marking::Step;
    Marking& marking = state.marking;
    std::vector<MomentIndex> fired;
    while (marking.nextTime() <= state.now) {
        if (const auto cue = marking.next(Step::Arm, state.now))
            marking.arm(*cue);
        else if (const auto expired = marking.next(Step::TimeOut, state.now))
            marking.release(*expired, state.now);
        else
            std::ranges::copy(fireRound(state, {}).fired, std::back_inserter(fired));
    }
    std::erase_if(fired,
                  [&](MomentIndex moment) { return moment > state.net().regions.front().last; });
    return fired;
}

/// The written date that "now" will be once these moments have fired.
Millis dateAfter(const PerformanceState& state, std::span<const MomentIndex> fired) {
    const Net& net = state.net();
    MomentIndex moment = 0;
    for (const MomentIndex latest = std::ranges::max(fired);
         moment < latest && state.marking.hasFired(moment);)
        ++moment;
    return net.transitions[moment].date;
}

} // namespace

ReactionPredictor::ReactionPredictor(const CompiledScore& compiled,
                                     std::span<const std::size_t> reactions) {
    for (const std::size_t reaction : reactions)
        forEachTerm((*compiled.score->reactions)[reaction].when.root(), [&](const Term& term) {
            const auto object =
                asksAboutObject(term.op) ? compiled.askedAbout.at(term.name) : std::nullopt;
            if (object && term.op != Op::Ended)
                watched_.emplace(compiled.net.momentOf[startOf(*object)], reaction);
            if (object && (term.op == Op::Ended || term.op == Op::Playing))
                watched_.emplace(compiled.net.momentOf[endOf(*object)], reaction);
        });
}

bool ReactionPredictor::predictAt(PerformanceState& state, std::span<const std::size_t> pending,
                                  std::vector<Prediction>& found) const {
    const std::vector<MomentIndex> fired = fireInstant(state);
    std::set<std::size_t> woken;
    for (const MomentIndex moment : fired)
        for (auto [next, last] = watched_.equal_range(moment); next != last; ++next)
            if (std::ranges::binary_search(pending, next->second))
                woken.insert(next->second);
    for (const std::size_t reaction : woken)
        found.push_back({reaction, pastOf(state, dateAfter(state, fired))});
    return !woken.empty();
}

std::vector<ReactionPredictor::Prediction>
ReactionPredictor::predictions(PerformanceState& state,
                               std::span<const std::size_t> pending) const {
    Marking& marking = state.marking;
    const ScoreTime now = state.now;
    std::vector<Prediction> found;

    const auto isOpenCue = [&](const auto& entry) {
        return state.net().transitions[entry.first].isCue && !marking.hasFired(entry.first) &&
               marking.opening(entry.first);
    };
    if (const auto cue = std::ranges::find_if(watched_, isOpenCue); cue != watched_.end()) {
        marking.beginTrial();
        state.now = std::max(now, *marking.opening(cue->first));
        marking.release(cue->first, state.now);
        predictAt(state, pending, found);
        marking.endTrial(false);
    }

    marking.beginTrial();
    for (int instant = 0; instant < instantsLookedAhead && marking.nextTime() != Marking::never;
         ++instant) {
        state.now = std::max(now, marking.nextTime());
        if (predictAt(state, pending, found))
            break;
    }
    marking.endTrial(false);
    state.now = now;
    return found;
}

} // namespace fermata
