#pragma once

#include "model/base/groups.h"
#include "model/relation.h"

#include <span>

namespace fermata {

inline constexpr std::size_t mostObjects = 200'000;
inline constexpr int deepestNesting = 64;

/// The outermost box of an empty page: supple, and of no length.
Object emptyRoot();

/// Objects and the relations between them.
struct Page {
    /// The outermost box, then the others in file order. A child may come before its parent.
    std::vector<Object> objects{emptyRoot()};
    std::vector<Relation> relations;
    /// Whether the outermost box has a written duration. If not, it ends with its last object.
    bool hasWrittenEnd = false;

    const Object& root() const { return objects[rootIndex]; }
    const Object& operator[](ObjectIndex index) const { return objects[index]; }
    Object& operator[](ObjectIndex index) { return objects[index]; }

    /// Takes time in proportion to the page: index the ids yourself to look up many.
    std::optional<ObjectIndex> find(std::string_view id) const;
    /// Whether `inner` is inside `outer`, at any depth. Nothing is inside itself.
    bool isInside(ObjectIndex inner, ObjectIndex outer) const;
    /// The innermost looping texture around `index`, or the outermost box if there is none.
    ObjectIndex loopAround(ObjectIndex index) const;
    /// Like `find`, with an error that suggests the nearest id.
    Result<ObjectIndex> require(std::string_view id) const;
    /// `stem` followed by the smallest number from 1 that makes an unused id.
    std::string freshId(std::string_view stem) const;

    bool operator==(const Page&) const = default;
};

/// Who holds whom on a page, worked out once for code that walks it.
class Nesting {
public:
    explicit Nesting(const Page& page);

    /// In file order.
    std::span<const ObjectIndex> children(ObjectIndex parent) const { return children_[parent]; }
    /// `top`, then all that is inside it, each object before its own contents.
    std::span<const ObjectIndex> subtree(ObjectIndex top) const;
    /// Whether `inner` is `top` or inside it, in constant time.
    bool inSubtree(ObjectIndex inner, ObjectIndex top) const;
    /// 0 for the outermost box.
    int depth(ObjectIndex index) const { return depth_[index]; }

private:
    Groups<ObjectIndex> children_;
    std::vector<ObjectIndex> preorder_;
    std::vector<std::size_t> position_;
    std::vector<std::size_t> size_;
    std::vector<int> depth_;
};

} // namespace fermata
