#include "engine/reactions/change.h"

#include "model/timing/blame.h"
#include "model/timing/contradiction.h"

#include <algorithm>
#include <unordered_set>

namespace fermata {
namespace {

/// The reasons why the edited page cannot be reconciled with what has been played, or none. Only
/// the points outside loops are looked at, since a loop that has started cannot have been changed.
std::vector<Reason> misfit(const Situation& situation, const Change& change) {
    const Page& page = change.piece->page();
    auto [arcs, dates, loops] = constraintsAsPerformed(page);
    constexpr Ticks perMillisecond = Time{Millis{1}}.count();
    for (Arc& arc : arcs)
        arc.weight *= perMillisecond;
    for (Ticks& date : dates)
        date *= perMillisecond;

    const Time started = situation.timeOf(origin).value_or(situation.now);
    for (Point point = origin + 1; point < 2 * page.objects.size(); ++point) {
        if (!loops.empty() && page.loopAround(objectOf(point)) != rootIndex)
            continue;
        const ObjectIndex former = change.origins[objectOf(point)];
        const auto played =
            former == newlyMade ? std::nullopt : situation.timeOf(samePointOf(former, point));
        dates[point] = (played.value_or(situation.now) - started).count();
        if (played)
            addExactly(arcs, origin, point, dates[point], {Reason::Source::Played, point});
        else
            addAtLeast(arcs, origin, point, dates[point], {Reason::Source::Unplayed, point});
    }
    return raiseToFit(arcs, dates);
}

} // namespace

Past pastOf(const Situation& situation, Millis now) {
    Past past{now, {}};
    past.stages.reserve(situation.objects.size());
    const Net& net = situation.net();
    // The marking is ahead of the objects while a round is on trial.
    const auto isPlayed = [&](Point point) {
        return situation.timeOf(point) || situation.marking.hasFired(net.momentOf[point]);
    };
    for (ObjectIndex index = 0; index < situation.objects.size(); ++index) {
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

Past pastOf(const Situation& situation) {
    return pastOf(situation, std::chrono::ceil<Millis>(situation.writtenNow()));
}

ChangeOutcome prepareChange(const Score& score, std::span<const Edit> edits, const Past& past,
                            const PerformanceOptions& options) {
    return applyEdits(score, edits, past).map([&](Edited edited) {
        const auto hasHappened = [&](ObjectIndex index) {
            return edited.origins[index] != newlyMade &&
                   past.stages[edited.origins[index]] != Past::Stage::Waiting;
        };
        auto piece = resumedPiece(std::move(edited.score), hasHappened, options);
        return Change{std::move(piece), std::move(edited.origins)};
    });
}

ChangeOutcome fitToPlayed(const Situation& situation, Change change) {
    const std::vector<Reason> reasons = misfit(situation, change);
    if (reasons.empty())
        return change;
    Refusal refusal = contradictionOf(change.piece->page(), reasons);
    refusal.message.insert(0, "given the times played so far, ");
    return tl::make_unexpected(std::move(refusal));
}

std::vector<bool> interactiveEvents(const Score& score, const PerformanceOptions& options) {
    std::unordered_set<std::string_view> automatic;
    if (const auto version = std::ranges::find(score.versions, options.version, &Version::name);
        version != score.versions.end())
        automatic.insert(version->automatic.begin(), version->automatic.end());

    std::vector<bool> waits;
    waits.reserve(score.page.objects.size());
    for (const Object& object : score.page.objects)
        waits.push_back(object.kind == Kind::Event && object.isInteractive() &&
                        !options.automatic && !automatic.contains(object.id));
    return waits;
}

std::unique_ptr<const Piece> resumedPiece(Score score,
                                          const std::function<bool(ObjectIndex)>& hasHappened,
                                          const PerformanceOptions& options) {
    // An event that has happened for good must not make a box newly tied to it wait all over again.
    std::vector<bool> waits = interactiveEvents(score, options);
    for (ObjectIndex index = 0; index < waits.size(); ++index)
        if (waits[index] && hasHappened(index))
            waits[index] = score.page.loopAround(index) != rootIndex;
    return std::make_unique<const Piece>(std::move(score), std::move(waits));
}

} // namespace fermata
