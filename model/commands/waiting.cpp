#include "model/commands/waiting.h"

#include "model/commands/cue_windows.h"

#include <algorithm>

namespace fermata {
namespace {

ObjectIndex addCue(Page& page, ObjectIndex parent, Millis date) {
    Object cue{.id = page.freshId("cue"), .kind = Kind::Event, .parent = parent, .start = date};
    cue.content.edit().trigger = usualTrigger(page);
    page.objects.push_back(std::move(cue));
    return page.objects.size() - 1;
}

/// A rigid box that the cue ends may be cut short as well. Any other only stretches.
void letStretch(Object& box, Millis cueDate) {
    const Millis shortest = box.end() == cueDate ? shortestDuration(box.kind) : box.duration;
    box.range = Range{box.range ? box.range->min : shortest};
}

void untieFromScoreStart(Page& page, std::size_t position) {
    const auto [a, type, b] = page.relations[position].direct();
    if (type == RelationType::Equals)
        page.relations[position] = {a == rootIndex ? b : a, RelationType::Finishes, rootIndex};
    else
        page.relations.erase(page.relations.begin() + static_cast<std::ptrdiff_t>(position));
}

/// Relaxes, one by one, the constraints that would time the cue out. No date changes.
void giveFreedom(Page& page, ObjectIndex cue) {
    const Millis date = page[cue].start;
    for (CueWindow window; (window = CueWindows{page}.of(cue)).limit;) {
        const auto [source, index] = std::pair{window.limit->source, window.limit->index};
        if (source == Reason::Source::Relation)
            untieFromScoreStart(page, index);
        else if (source == Reason::Source::Duration && !isInstant(page[index].kind) &&
                 (!page[index].range || (page[index].range->max && window.closes == date)))
            letStretch(page[index], date);
        else
            return;
    }
}

CommandOutcome concludeWithCue(const Score& before, Score changed, ObjectIndex cue) {
    if (const auto other = CueWindows{changed.page}.cueAt(startOf(cue)))
        return refuse("the piece already waits there, for " + changed.page[*other].label());
    giveFreedom(changed.page, cue);
    std::string id = changed.page[cue].id;
    return concludeCommand(before, {std::move(changed), {std::move(id)}});
}

/// For each object, whether a relation already makes it wait for one that starts at `date` or
/// later.
std::vector<bool> followersAfter(const Page& page, Millis date) {
    std::vector<bool> follows(page.objects.size());
    for (const Relation& written : page.relations) {
        const auto [a, type, b] = written.direct();
        const bool inSequence = type == RelationType::Before || type == RelationType::Meets;
        if (inSequence && page[a].start >= date && page[a].start < page[b].start)
            follows[b] = true;
    }
    return follows;
}

tl::expected<std::vector<ObjectIndex>, Refusal> boxesInOrder(const Page& page,
                                                             std::span<const std::string> ids) {
    std::vector<ObjectIndex> boxes = outermost(page, ids);
    std::erase_if(boxes, [&](ObjectIndex index) { return page[index].kind != Kind::Texture; });
    if (boxes.empty())
        return refuse("a cue list is made of textures, and none is selected");
    for (const ObjectIndex box : boxes)
        if (page[box].parent != page[boxes.front()].parent)
            return refuse(page[boxes.front()].id + " and " + page[box].id +
                          " are in different boxes, so they cannot be one cue list");
    std::ranges::stable_sort(boxes, {}, [&](ObjectIndex index) { return page[index].start; });
    return boxes;
}

} // namespace

Trigger usualTrigger(const Page& page) {
    const auto latest = std::find_if(page.objects.rbegin(), page.objects.rend(),
                                     [](const Object& object) { return object.isInteractive(); });
    const bool suitsMany =
        latest != page.objects.rend() && (latest->content->trigger->pattern.isMidi() ||
                                          latest->content->trigger->pattern.arguments.empty());
    return suitsMany ? *latest->content->trigger : parseTrigger("cc * 64").value();
}

CommandOutcome waitForPerformer(const Score& score, Point edge) {
    Score changed = score;
    Page& page = changed.page;
    const ObjectIndex index = objectOf(edge);
    const Object& object = score.page[index];
    if (index == rootIndex)
        return refuse("choose an edge of a box on the page");
    if (object.kind == Kind::Event) {
        if (!object.isInteractive())
            page[index].content.edit().trigger = usualTrigger(score.page);
        return concludeWithCue(score, std::move(changed), index);
    }
    const bool fitsBeside = canHold(page[object.parent].kind, Kind::Event);
    const ObjectIndex cue = addCue(page, fitsBeside ? object.parent : page[object.parent].parent,
                                   isEnd(edge) ? object.end() : object.start);
    page.relations.push_back(isEnd(edge) ? Relation{index, RelationType::Meets, cue}
                                         : Relation{cue, RelationType::Meets, index});
    return concludeWithCue(score, std::move(changed), cue);
}

CommandOutcome holdEverything(const Score& score, Millis date) {
    const Page& written = score.page;
    if (date >= written.root().end())
        return refuse("nothing comes after the cursor, so there is nothing to hold");
    Score changed = score;
    std::vector<Relation>& relations = changed.page.relations;
    const ObjectIndex cue = addCue(changed.page, rootIndex, date);
    const std::vector<bool> follows = followersAfter(written, date);
    std::optional<ObjectIndex> lastBefore;
    for (ObjectIndex index = 1; index < written.objects.size(); ++index) {
        const Object& object = written[index];
        const Object& parent = written[object.parent];
        const bool isParentOpen =
            object.parent == rootIndex || (parent.start < date && parent.end() > date);
        if (!isParentOpen || written.loopAround(index) != rootIndex || follows[index])
            continue;
        if (object.start >= date)
            relations.push_back(
                {cue, object.start == date ? RelationType::Meets : RelationType::Before, index});
        else if (object.end() > date)
            relations.push_back({cue, RelationType::During, index});
        else if (!lastBefore || object.end() > written[*lastBefore].end())
            lastBefore = index;
    }
    if (lastBefore)
        relations.push_back({*lastBefore, RelationType::Before, cue});
    return concludeWithCue(score, std::move(changed), cue);
}

CommandOutcome makeCueList(const Score& score, std::span<const std::string> boxes) {
    const auto chain = boxesInOrder(score.page, boxes);
    if (!chain)
        return tl::make_unexpected(chain.error());
    Commanded made{score};
    Page& page = made.score.page;
    std::erase_if(page.relations, [&](const Relation& relation) {
        return std::ranges::count(*chain, relation.a) > 0 &&
               std::ranges::count(*chain, relation.b) > 0;
    });
    const Page untied = page;
    const CueWindows existing{untied};
    const auto tie = [&](const Relation& relation) {
        if (std::ranges::count(page.relations, relation, &Relation::direct) == 0)
            page.relations.push_back(relation);
    };

    Intent intent{.editedDate = page[chain->front()].start};
    Millis date = intent.editedDate;
    std::vector<ObjectIndex> cues;
    std::optional<ObjectIndex> previous;
    for (const ObjectIndex box : *chain) {
        auto cue = existing.cueAt(startOf(box));
        if (!cue && previous)
            cue = existing.cueAt(endOf(*previous));
        cues.push_back(cue ? *cue : addCue(page, page[box].parent, page[box].start));
        tie({cues.back(), RelationType::Meets, box});
        if (previous) {
            tie({*previous, RelationType::Meets, cues.back()});
            if (!page[*previous].range)
                letStretch(page[*previous], page[*previous].end());
        }
        intent.wishes.push_back({startOf(box), date});
        intent.wishes.push_back({endOf(box), page[box].duration, true});
        date += page[box].duration;
        made.subjects.push_back(page[cues.back()].id);
        previous = box;
    }
    // The list may be longer than the rigid boxes around it.
    for (ObjectIndex outer = page[*previous].parent; outer != rootIndex; outer = page[outer].parent)
        if (!page[outer].range && !page[outer].loop)
            page[outer].range = Range{page[outer].duration};
    return concludeCommand(score, std::move(made), intent).map([&](Commanded settled) {
        for (const ObjectIndex cue : cues)
            giveFreedom(settled.score.page, cue);
        return settled;
    });
}

} // namespace fermata
