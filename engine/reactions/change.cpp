#include "engine/reactions/change.h"

#include "model/timing/blame.h"
#include "model/timing/contradiction.h"

namespace fermata {
namespace {

/// The reasons why the edited page cannot be reconciled with what has been played, or none. Only
/// the points outside loops are looked at, since a loop that has started cannot have been changed.
std::vector<Reason> misfit(const Situation& situation, const Edited& edited) {
    const Page& page = edited.score.page;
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
        const ObjectIndex former = edited.origins[objectOf(point)];
        const auto played = former == newlyMade
                                ? std::nullopt
                                : situation.timeOf(isEnd(point) ? endOf(former) : startOf(former));
        dates[point] = (played.value_or(situation.now) - started).count();
        if (played)
            addExactly(arcs, origin, point, dates[point], {Reason::Source::Played, point});
        else
            addAtLeast(arcs, origin, point, dates[point], {Reason::Source::Unplayed, point});
    }
    return raiseToFit(arcs, dates);
}

} // namespace

Past pastOf(const Situation& situation) {
    Past past{std::chrono::ceil<Millis>(situation.writtenNow()), {}};
    past.stages.reserve(situation.objects.size());
    const Net& net = situation.net();
    for (ObjectIndex index = 0; index < situation.objects.size(); ++index) {
        ObjectIndex outermost = index;
        while (const std::uint32_t region =
                   net.transitions[net.momentOf[startOf(outermost)]].region)
            outermost = net.regions[region].owner;
        const ObjectState::Pass& pass = situation.objects[outermost].pass;
        past.stages.push_back(!pass.start                      ? Past::Stage::Waiting
                              : pass.end || outermost != index ? Past::Stage::Ended
                                                               : Past::Stage::Started);
    }
    return past;
}

tl::expected<Edited, Refusal> tryChange(const Situation& situation, std::span<const Edit> edits) {
    auto edited = applyEdits(*situation.piece->score, edits, pastOf(situation));
    if (!edited)
        return edited;
    if (const std::vector<Reason> reasons = misfit(situation, *edited); !reasons.empty()) {
        Refusal refusal = contradictionOf(edited->score.page, reasons);
        refusal.message.insert(0, "given the times played so far, ");
        return tl::make_unexpected(std::move(refusal));
    }
    return edited;
}

} // namespace fermata
