#include "model/commands/outcome.h"

#include "model/edits/broken_rule.h"
#include "model/validation/validate.h"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace fermata {
namespace {

using ObjectsById = std::unordered_map<std::string_view, const Object*>;

ObjectsById objectsById(const Page& page) {
    ObjectsById objects;
    for (const Object& object : page.objects)
        objects.emplace(object.id, &object);
    return objects;
}

/// The relations of `page` that `other` lacks.
std::vector<edit::Relate> relationsOnlyIn(const Page& page, const Page& other) {
    std::set<std::tuple<std::string_view, RelationType, std::string_view>> shared;
    for (const auto& [a, type, b] : other.relations)
        shared.emplace(other[a].id, type, other[b].id);
    std::vector<edit::Relate> found;
    for (const auto& [a, type, b] : page.relations)
        if (!shared.contains({page[a].id, type, page[b].id}))
            found.push_back({page[a].id, type, page[b].id});
    return found;
}

/// What is taken away: relations, and then objects with their contents.
void addRemovals(std::vector<Edit>& edits, const Page& before, const Page& after) {
    const ObjectsById kept = objectsById(after);
    for (const auto& [a, type, b] : relationsOnlyIn(before, after))
        if (kept.contains(a) && kept.contains(b))
            edits.emplace_back(edit::Unrelate{a, b, type});
    for (const Object& object : before.objects)
        if (!kept.contains(object.id) && kept.contains(before[object.parent].id))
            edits.emplace_back(edit::Remove{object.id});
}

} // namespace

CommandOutcome concludeCommand(const Score& before, Commanded changed, const Intent& intent) {
    Page& page = changed.score.page;
    return validateStructure(page)
        .and_then([&] { return validateNames(changed.score); })
        .map_error(refusalOf)
        .and_then([&] { return settle(page, intent, nullptr); })
        .and_then([&] { return breaksNoNewRule(before.page, page); })
        .map([&] { return std::move(changed); });
}

std::vector<ObjectIndex> outermost(const Page& page, std::span<const std::string> ids) {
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

std::vector<Edit> editsBetween(const Page& before, const Page& after) {
    std::vector<Edit> edits;
    addRemovals(edits, before, after);
    const ObjectsById former = objectsById(before);
    const Nesting nesting{after};
    std::vector<Edit> moves;
    for (const ObjectIndex index : nesting.subtree(rootIndex)) {
        const Object& object = after[index];
        const std::string& parent = after[object.parent].id;
        if (!former.contains(object.id)) {
            edits.emplace_back(edit::Add{object, parent});
            continue;
        }
        const Object& old = *former.at(object.id);
        if (std::tie(old.range, old.loop, old.layout, old.content) !=
            std::tie(object.range, object.loop, object.layout, object.content))
            edits.emplace_back(edit::Set{object});
        if (before[old.parent].id != parent)
            edits.emplace_back(edit::Into{object.id, parent, object.start});
        else if (old.start != object.start)
            moves.emplace_back(edit::Place{object.id, object.start});
    }
    std::ranges::move(moves, std::back_inserter(edits));
    std::ranges::move(relationsOnlyIn(after, before), std::back_inserter(edits));
    return edits;
}

} // namespace fermata
