#include "model/commands/clipboard.h"

#include "model/validation/validate.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace fermata {
namespace {

/// Hands out ids that a page does not use.
class IdAllocator {
public:
    explicit IdAllocator(const Page& page) {
        for (const Object& object : page.objects)
            taken_.insert(object.id);
    }

    /// `wanted` if it is free. The copy of `bell` is `bell2`, and that of `cue7` the next `cue`.
    std::string like(const std::string& wanted) {
        const std::string stem = wanted.substr(0, wanted.find_last_not_of("0123456789") + 1);
        std::size_t& number = numbers_.try_emplace(stem, 2).first->second;
        std::string id = wanted;
        while (!taken_.insert(id).second)
            id = stem + std::to_string(number++);
        return id;
    }

private:
    std::unordered_set<std::string> taken_;
    std::unordered_map<std::string, std::size_t> numbers_;
};

/// Appends the subtrees of `tops` and their inner relations to `target`, `shift` later. Returns the
/// copies of `tops`.
std::vector<ObjectIndex> copySubtrees(const Page& source, std::span<const ObjectIndex> tops,
                                      Page& target, ObjectIndex parent, Millis shift) {
    const Nesting nesting{source};
    IdAllocator ids{target};
    std::vector<ObjectIndex> copyOf(source.objects.size(), rootIndex);
    std::vector<ObjectIndex> copies;
    for (const ObjectIndex top : tops) {
        copies.push_back(target.objects.size());
        for (const ObjectIndex index : nesting.subtree(top)) {
            copyOf[index] = target.objects.size();
            Object& copy = target.objects.emplace_back(source[index]);
            copy.id = ids.like(copy.id);
            copy.parent = index == top ? parent : copyOf[copy.parent];
            copy.start += shift;
        }
    }
    for (const auto& [a, type, b] : source.relations)
        if (copyOf[a] != rootIndex && copyOf[b] != rootIndex)
            target.relations.push_back({copyOf[a], type, copyOf[b]});
    return copies;
}

/// From the first start to the last end.
std::pair<Millis, Millis> extentOf(const Page& page, std::span<const ObjectIndex> objects) {
    std::pair extent{latestDate, Millis{}};
    for (const ObjectIndex index : objects)
        extent = {std::min(extent.first, page[index].start),
                  std::max(extent.second, page[index].end())};
    return extent;
}

void bringOutputs(const Score& excerpt, Score& score) {
    if (validateNames(score))
        return;
    score.outputs = outputsOf(score);
    for (const Port& port : excerpt.outputs)
        if (!port.name.empty() && std::ranges::count(score.outputs, port.name, &Port::name) == 0)
            score.outputs.push_back(port);
}

} // namespace

Score excerptOf(const Score& score, std::span<const std::string> ids) {
    const std::vector<ObjectIndex> tops = outermost(score.page, ids);
    const auto [start, end] = extentOf(score.page, tops);
    Score excerpt;
    std::ranges::copy_if(score.outputs, std::back_inserter(excerpt.outputs),
                         [](const Port& port) { return !port.name.empty(); });
    copySubtrees(score.page, tops, excerpt.page, rootIndex, -start);
    excerpt.page[rootIndex].duration = std::max(end - start, Millis{});
    return excerpt;
}

CommandOutcome pasteExcerpt(const Score& score, const Score& excerpt, ObjectIndex parent,
                            Millis date) {
    const Nesting nesting{excerpt.page};
    const auto tops = nesting.children(rootIndex);
    if (tops.empty())
        return refuse("there is nothing to paste");
    const auto [start, end] = extentOf(excerpt.page, tops);
    if (date + end - start > latestDate)
        return refuse("the copy would pass the last date that can be written");

    Commanded pasted{score};
    Page& page = pasted.score.page;
    Intent intent{.wishes = {{startOf(parent), page[parent].start}}, .editedDate = date};
    for (const ObjectIndex copy : copySubtrees(excerpt.page, tops, page, parent, date - start)) {
        pasted.subjects.push_back(page[copy].id);
        intent.wishes.push_back({startOf(copy), page[copy].start});
        intent.wishes.push_back({endOf(copy), page[copy].duration, true});
    }
    bringOutputs(excerpt, pasted.score);
    return concludeCommand(score, std::move(pasted), intent);
}

CommandOutcome duplicateObjects(const Score& score, std::span<const std::string> ids) {
    const std::vector<ObjectIndex> tops = outermost(score.page, ids);
    if (tops.empty())
        return refuse("select the objects to duplicate first");
    const ObjectIndex parent = score.page[tops.front()].parent;
    const bool shareIt = std::ranges::all_of(
        tops, [&](ObjectIndex index) { return score.page[index].parent == parent; });
    return pasteExcerpt(score, excerptOf(score, ids), shareIt ? parent : rootIndex,
                        extentOf(score.page, tops).second);
}

} // namespace fermata
