#include "model/commands/arrange.h"

#include "model/edits/apply.h"

#include <algorithm>

namespace fermata {
namespace {

/// Where one object is asked to start.
using Placement = std::pair<ObjectIndex, Millis>;

CommandOutcome placeAll(const Score& score, std::span<const std::string> ids,
                        const std::vector<Placement>& placements) {
    Intent intent{.editedDate = latestDate};
    for (const auto& [index, date] : placements) {
        intent.wishes.push_back({startOf(index), std::clamp(date, Millis{}, latestDate)});
        intent.wishes.push_back({endOf(index), score.page[index].duration, true});
        intent.editedDate = std::min(intent.editedDate, score.page[index].start);
    }
    // Contents travel with their box, whichever side of the edited date they are on.
    const Nesting nesting{score.page};
    for (const auto& [index, date] : placements) {
        for (const ObjectIndex inner : nesting.subtree(index).subspan(1)) {
            const Object& object = score.page[inner];
            intent.wishes.push_back(
                {startOf(inner), object.start + date - score.page[index].start});
            intent.wishes.push_back({endOf(inner), object.duration, true});
        }
    }
    return concludeCommand(score, {score, {ids.begin(), ids.end()}}, intent);
}

} // namespace

CommandOutcome groupObjects(const Score& score, std::span<const std::string> ids) {
    const std::vector<ObjectIndex> members = outermost(score.page, ids);
    if (members.empty())
        return refuse("select the objects to group first");
    const Object& first = score.page[members.front()];
    Object group{.id = score.page.freshId("group"),
                 .parent = first.parent,
                 .start = first.start,
                 .range = Range{shortestDuration(Kind::Texture)},
                 .layout = {first.layout.lane}};
    Commanded grouped{score, {group.id}};
    Page& page = grouped.score.page;
    Millis end = first.end();
    for (const ObjectIndex member : members) {
        if (page[member].parent != first.parent)
            return refuse(first.id + " and " + page[member].id +
                          " are in different boxes, so they cannot be grouped");
        group.start = std::min(group.start, page[member].start);
        group.layout.lane = std::min(group.layout.lane, page[member].layout.lane);
        end = std::max(end, page[member].end());
    }
    for (const ObjectIndex member : members) {
        page[member].parent = page.objects.size();
        if (auto& lane = page[member].layout.lane)
            *lane -= group.layout.lane.value_or(0);
    }
    group.duration = std::max(end - group.start, group.range->min);
    page.objects.push_back(std::move(group));
    return concludeCommand(score, std::move(grouped));
}

CommandOutcome removeObjects(const Score& score, std::span<const std::string> ids) {
    const std::vector<ObjectIndex> removed = outermost(score.page, ids);
    if (removed.empty())
        return Commanded{score};
    // Making the others children of the first lets one edit remove them all.
    Score gathered = score;
    for (const ObjectIndex index : std::span{removed}.subspan(1))
        gathered.page[index].parent = removed.front();
    return applyEdit(gathered, edit::Remove{score.page[removed.front()].id})
        .and_then([&](Score rest) { return concludeCommand(score, {std::move(rest)}); });
}

CommandOutcome shiftObjects(const Score& score, std::span<const std::string> ids, Millis distance) {
    const std::vector<ObjectIndex> members = outermost(score.page, ids);
    const auto shiftBy = [&](Millis shift) {
        std::vector<Placement> placements;
        placements.reserve(members.size());
        for (const ObjectIndex index : members)
            placements.emplace_back(index, score.page[index].start + shift);
        return placeAll(score, ids, placements);
    };
    for (const ObjectIndex index : members)
        distance = std::max(distance, -score.page[index].start);
    auto shifted = shiftBy(distance);
    if (!shifted)
        return shifted;
    Millis reached = distance;
    for (const ObjectIndex index : members)
        if (const Millis moved = shifted->score.page[index].start - score.page[index].start;
            abs(moved) < abs(reached))
            reached = moved;
    return reached == distance ? shifted : shiftBy(reached);
}

CommandOutcome alignObjects(const Score& score, std::span<const std::string> ids,
                            Alignment alignment) {
    const Page& page = score.page;
    std::vector<ObjectIndex> members = outermost(page, ids);
    if (members.size() < 2)
        return refuse("select two objects or more to align");
    std::ranges::stable_sort(members, {}, [&](ObjectIndex index) {
        return alignment == Alignment::Ends ? -page[index].end() : page[index].start;
    });
    const Object& anchor = page[members.front()];
    std::vector<Placement> placements;
    Millis next = anchor.start;
    for (const ObjectIndex index : members) {
        placements.emplace_back(
            index, alignment == Alignment::Ends ? anchor.end() - page[index].duration : next);
        if (alignment == Alignment::Sequence)
            next += page[index].duration;
    }
    return placeAll(score, ids, placements);
}

} // namespace fermata
