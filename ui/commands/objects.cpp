#include "ui/commands/objects.h"

#include <algorithm>
#include <unordered_set>

namespace fermata::ui {
namespace {

/// The most textures that sound at once as written.
int mostVoices(const Page& page) {
    const Nesting nesting{page};
    const auto isTexture = [&](ObjectIndex index) { return page[index].kind == Kind::Texture; };
    std::vector<std::pair<Millis::rep, int>> steps;
    for (ObjectIndex index = 1; index < page.objects.size(); ++index) {
        if (!isTexture(index) || std::ranges::any_of(nesting.children(index), isTexture))
            continue;
        // What is inside a loop may sound at any time during it.
        const ObjectIndex loop = page.loopAround(index);
        const Object& span = page[loop == rootIndex ? index : loop];
        steps.emplace_back(span.start.count(), 1);
        steps.emplace_back(span.end().count(), -1);
    }
    std::ranges::sort(steps);
    int voices = 0;
    int most = 0;
    for (const auto& [date, change] : steps)
        most = std::max(most, voices += change);
    return most;
}

} // namespace

Object newObject(const Page& page, Kind kind, Millis start, Millis duration) {
    Object object{.id = page.freshId(kind == Kind::Event ? "cue" : kindName(kind)),
                  .kind = kind,
                  .start = start};
    if (!isInstant(kind))
        object.duration = std::max(duration, shortestDuration(kind));
    if (kind == Kind::Texture || kind == Kind::Constraint)
        object.range = Range{shortestDuration(kind)};
    if (kind == Kind::Event)
        object.content.edit().trigger = parseTrigger("cc * 64").value();
    if (kind == Kind::Constraint) {
        const std::string rule = "count() <= " + std::to_string(std::max(mostVoices(page), 1));
        object.content.edit().rule = Expression::parse(rule, Dialect::Rule).value();
    }
    return object;
}

std::vector<ObjectIndex> outermost(const Page& page, const std::vector<std::string>& ids) {
    const std::unordered_set<std::string_view> picked{ids.begin(), ids.end()};
    std::vector<ObjectIndex> found;
    for (ObjectIndex index = 1; index < page.objects.size(); ++index) {
        if (!picked.contains(page[index].id))
            continue;
        ObjectIndex around = page[index].parent;
        while (around != rootIndex && !picked.contains(page[around].id))
            around = page[around].parent;
        if (around == rootIndex)
            found.push_back(index);
    }
    return found;
}

Result<std::vector<Edit>> groupEdits(const Page& page, const std::vector<std::string>& ids) {
    const std::vector<ObjectIndex> members = outermost(page, ids);
    if (members.empty())
        return failure("Select the objects to group first.");
    const Object& first = page[members.front()];
    Millis start = first.start;
    Millis end = first.end();
    for (const ObjectIndex member : members) {
        if (page[member].parent != first.parent)
            return failure(first.id + " and " + page[member].id +
                           " are in different boxes, so they cannot be grouped.");
        start = std::min(start, page[member].start);
        end = std::max(end, page[member].end());
    }
    Object group = newObject(page, Kind::Texture, start, end - start);
    group.id = page.freshId("group");
    std::vector<Edit> edits{edit::Add{group, page[first.parent].id}};
    for (const ObjectIndex member : members)
        edits.emplace_back(edit::Into{page[member].id, group.id, page[member].start});
    return edits;
}

} // namespace fermata::ui
