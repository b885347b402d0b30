#include "engine/core/changes/change.h"

#include "model/timing/contradiction.h"
#include "model/timing/culprit_text.h"

#include <algorithm>
#include <unordered_set>

namespace fermata {
namespace {

/// The reasons why the edited page cannot be reconciled with what has been played, or none. Only
/// the points outside loops are looked at, since a loop that has started cannot have been changed.
std::vector<Reason> misfit(const PerformanceState& state, const Change& change) {
    const Page& page = change.compiled->page();
    auto [arcs, dates, loops] = constraintsAsPerformed(page);
    constexpr Ticks perMillisecond = ScoreTime{Millis{1}}.microseconds();
    for (Arc& arc : arcs)
        arc.weight *= perMillisecond;
    for (Ticks& date : dates)
        date *= perMillisecond;

    const ScoreTime started = state.timeOf(origin).value_or(state.now);
    for (Point point = origin + 1; point < 2 * page.objects.size(); ++point) {
        if (!loops.empty() && page.loopAround(objectOf(point)) != rootIndex)
            continue;
        const ObjectIndex former = change.origins[objectOf(point)];
        const auto played =
            former == newlyMade ? std::nullopt : state.timeOf(samePointOf(former, point));
        dates[point] = (played.value_or(state.now) - started).microseconds();
        if (played)
            addExactly(arcs, origin, point, dates[point], {Reason::Source::Played, point});
        else
            addAtLeast(arcs, origin, point, dates[point], {Reason::Source::Unplayed, point});
    }
    return raiseToFit(arcs, dates);
}

/// Tells whether an object is an event that waits for its trigger under some options.
class WaitsForTrigger {
public:
    WaitsForTrigger(const Score& score, const PerformanceOptions& options)
        : areAllAutomatic_(options.automatic) {
        if (const auto version = std::ranges::find(score.versions, options.version, &Version::name);
            version != score.versions.end())
            automatic_.insert(version->automatic.begin(), version->automatic.end());
    }

    bool operator()(const Object& object) const {
        return object.kind == Kind::Event && object.isInteractive() && !areAllAutomatic_ &&
               !automatic_.contains(object.id);
    }

private:
    bool areAllAutomatic_;
    std::unordered_set<std::string_view> automatic_;
};

} // namespace

Past pastOf(const PerformanceState& state, Millis now) {
    Past past{now, {}};
    past.stages.reserve(state.objects.size());
    const Net& net = state.net();
    // The marking is ahead of the objects while a round is on trial.
    const auto isPlayed = [&](Point point) {
        return state.timeOf(point) || state.marking.hasFired(net.momentOf[point]);
    };
    for (ObjectIndex index = 0; index < state.objects.size(); ++index) {
        ObjectIndex outermost = index;
        while (const std::uint32_t region =
                   net.transitions[net.momentOf[startOf(outermost)]].region)
            outermost = net.regions[region].owner;
        past.stages.push_back(!isPlayed(startOf(outermost)) ? Past::Stage::Waiting
                              : isPlayed(endOf(outermost)) || outermost != index
                                  ? Past::Stage::Ended
                                  : Past::Stage::Started);
    }
    return past;
}

Past pastOf(const PerformanceState& state) {
    return pastOf(state, state.writtenNow().roundedUp());
}

ChangeOutcome prepareChange(const Score& score, std::span<const Edit> edits, const Past& past,
                            const PerformanceOptions& options) {
    return applyEdits(score, edits, past).map([&](Edited edited) {
        const auto hasHappened = [&](ObjectIndex index) {
            return edited.origins[index] != newlyMade &&
                   past.stages[edited.origins[index]] != Past::Stage::Waiting;
        };
        auto compiled = compileToResume(std::move(edited.score), hasHappened, options);
        return Change{std::move(compiled), std::move(edited.origins)};
    });
}

ChangeOutcome fitToPlayed(const PerformanceState& state, Change change) {
    const std::vector<Reason> reasons = misfit(state, change);
    if (reasons.empty())
        return change;
    Refusal refusal = contradictionOf(change.compiled->page(), reasons);
    refusal.message.insert(0, "given the times played so far, ");
    return tl::make_unexpected(std::move(refusal));
}

std::vector<bool> interactiveEvents(const Score& score, const PerformanceOptions& options) {
    const WaitsForTrigger waitsForTrigger{score, options};
    std::vector<bool> waits;
    waits.reserve(score.page.objects.size());
    for (const Object& object : score.page.objects)
        waits.push_back(waitsForTrigger(object));
    return waits;
}

Millis lastCueOf(const PerformanceState& state, const PerformanceOptions& options) {
    const WaitsForTrigger waitsForTrigger{*state.compiled->score, options};
    Millis latest{0};
    for (ObjectIndex index = 0; index < state.objects.size(); ++index)
        if (state.objects[index].hasStarted && waitsForTrigger(state.page()[index]))
            latest = std::max(latest, state.page()[index].start);
    return latest;
}

std::unique_ptr<const CompiledScore>
compileToResume(Score score, const std::function<bool(ObjectIndex)>& hasHappened,
                const PerformanceOptions& options) {
    // An event that has happened for good must not make a box newly tied to it wait all over again.
    std::vector<bool> waits = interactiveEvents(score, options);
    for (ObjectIndex index = 0; index < waits.size(); ++index)
        if (waits[index] && hasHappened(index))
            waits[index] = score.page.loopAround(index) != rootIndex;
    return std::make_unique<const CompiledScore>(std::move(score), std::move(waits));
}

} // namespace fermata
