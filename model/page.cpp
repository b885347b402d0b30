#include "model/page.h"

#include "model/text/names.h"

#include <algorithm>
#include <unordered_set>

namespace fermata {

Object emptyRoot() {
    return {.id = std::string{rootId}, .kind = Kind::Score, .range = Range{}};
}

std::optional<ObjectIndex> Page::find(std::string_view id) const {
    const auto found = std::ranges::find(objects, id, &Object::id);
    if (found == objects.end())
        return std::nullopt;
    return static_cast<ObjectIndex>(found - objects.begin());
}

Result<ObjectIndex> Page::require(std::string_view id) const {
    if (const auto index = find(id))
        return *index;
    std::vector<std::string_view> ids;
    ids.reserve(objects.size());
    for (const Object& object : objects)
        ids.push_back(object.id);
    return failure("there is no object " + inQuotes(id) + suggestion(id, ids));
}

bool Page::isInside(ObjectIndex inner, ObjectIndex outer) const {
    while (inner != rootIndex) {
        inner = objects[inner].parent;
        if (inner == outer)
            return true;
    }
    return false;
}

ObjectIndex Page::loopAround(ObjectIndex index) const {
    do
        index = objects[index].parent;
    while (index != rootIndex && !objects[index].loop);
    return index;
}

std::string Page::freshId(std::string_view stem) const {
    std::unordered_set<std::string_view> taken;
    for (const Object& object : objects)
        if (object.id.starts_with(stem))
            taken.insert(object.id);
    for (std::size_t number = 1;; ++number)
        if (std::string id = std::string{stem} + std::to_string(number); !taken.contains(id))
            return id;
}

Nesting::Nesting(const Page& page)
    : position_(page.objects.size()), size_(page.objects.size(), 1), depth_(page.objects.size()) {
    const std::size_t count = page.objects.size();
    children_ = {count, [&](auto put) {
                     for (ObjectIndex child = 1; child < count; ++child)
                         put(page[child].parent, child);
                 }};

    preorder_.reserve(count);
    for (std::vector<ObjectIndex> pending{rootIndex}; !pending.empty();) {
        const ObjectIndex index = pending.back();
        pending.pop_back();
        position_[index] = preorder_.size();
        preorder_.push_back(index);
        depth_[index] = index == rootIndex ? 0 : depth_[page[index].parent] + 1;
        pending.insert(pending.end(), children(index).rbegin(), children(index).rend());
    }
    for (std::size_t position = preorder_.size() - 1; position > 0; --position)
        size_[page[preorder_[position]].parent] += size_[preorder_[position]];
}

std::span<const ObjectIndex> Nesting::subtree(ObjectIndex top) const {
    return std::span{preorder_}.subspan(position_[top], size_[top]);
}

bool Nesting::inSubtree(ObjectIndex inner, ObjectIndex top) const {
    return position_[inner] >= position_[top] && position_[inner] < position_[top] + size_[top];
}

} // namespace fermata
