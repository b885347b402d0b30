// The edits that make, move, change and delete boxes.

#include "model/edits/draft.h"
#include "model/text/names.h"
#include "model/validation/mentions.h"
#include "model/validation/validate.h"

#include <algorithm>

namespace fermata {
namespace {

auto refuseTaken(const std::string& id) {
    return refuse("there is already an object called " + inQuotes(id));
}

/// Keeps an object where it is, at `duration`.
Intent staying(const Page& page, ObjectIndex index, Millis duration) {
    return {.wishes = {{startOf(index), page[index].start}, {endOf(index), duration, true}},
            .subject = index,
            .editedDate = page[index].start};
}

} // namespace

Draft::Outcome Draft::settleInParent(ObjectIndex index, Millis date) {
    const Object& box = page()[index];
    const Object& parent = page()[box.parent];
    return restructure({.wishes = {{startOf(box.parent), parent.start},
                                   {startOf(index), std::clamp(date, parent.start, latestDate)},
                                   {endOf(index), box.duration, true}},
                        .subject = index,
                        .editedDate = box.start,
                        .carriesContents = true});
}

Draft::Outcome Draft::apply(const edit::MakeBox& edit) {
    if (page().find(edit.id))
        return refuseTaken(edit.id);
    const ObjectIndex index = page().objects.size();
    const Millis earliest = past_ ? past_->now : Millis{0};
    return append({.id = edit.id, .start = earliest, .duration = edit.duration})
        .and_then([&] {
            return edit.fromTemplate.empty() ? Outcome{} : copyTemplate(edit.fromTemplate, index);
        })
        .and_then([&] { return settleInParent(index, earliest); });
}

Draft::Outcome Draft::copyTemplate(const std::string& name, ObjectIndex box) {
    const Page& templates = *edited_.score.templates;
    const Nesting nesting{templates};
    const auto source = templates.find(name);
    if (!source || templates[*source].parent != rootIndex ||
        templates[*source].kind != Kind::Texture) {
        std::vector<std::string_view> names;
        for (const ObjectIndex index : nesting.children(rootIndex))
            names.push_back(templates[index].id);
        return refuse("there is no texture " + inQuotes(name) + " among the templates" +
                      suggestion(name, names));
    }

    const Object& original = templates[*source];
    page()[box].loop = original.loop;
    page()[box].layout.colour = original.layout.colour;
    page()[box].content = original.content;

    std::vector<ObjectIndex> copyOf(templates.objects.size(), rootIndex);
    copyOf[*source] = box;
    for (const ObjectIndex index : nesting.subtree(*source).subspan(1)) {
        Object copy = templates[index];
        copy.id = copiedId(page()[box].id, copy.id);
        copy.parent = copyOf[copy.parent];
        copy.start += page()[box].start - original.start;
        copyOf[index] = page().objects.size();
        if (Outcome added = append(std::move(copy)); !added)
            return added;
    }
    for (const Relation& relation : templates.relations)
        if (copyOf[relation.a] != rootIndex && copyOf[relation.b] != rootIndex)
            page().relations.push_back({copyOf[relation.a], relation.type, copyOf[relation.b]});
    return validateStructure(page()).map_error(refusalOf);
}

Draft::Outcome Draft::apply(const edit::Add& edit) {
    if (page().find(edit.object.id))
        return refuseTaken(edit.object.id);
    return findParent(edit.parent).and_then([&](ObjectIndex parent) {
        const ObjectIndex index = page().objects.size();
        Object object = edit.object;
        object.parent = parent;
        return append(std::move(object)).and_then([&] {
            return settleInParent(index, edit.object.start);
        });
    });
}

Draft::Outcome Draft::apply(const edit::Into& edit) {
    const Found index = findMovable(edit.id);
    const Found parent = findParent(edit.parent);
    if (!index || !parent)
        return tl::make_unexpected((index ? parent : index).error());
    if (*parent == *index || page().isInside(*parent, *index))
        return refuse(edit.id + " cannot go inside itself");
    page()[*index].parent = *parent;
    return settleInParent(*index, edit.date.value_or(past_ ? past_->now : Millis{0}));
}

Draft::Outcome Draft::apply(const edit::Out& edit) {
    return findMovable(edit.id).and_then([&](ObjectIndex index) -> Outcome {
        Object& box = page()[index];
        if (box.parent == rootIndex)
            return refuse(edit.id + " is in no box that it could leave");
        box.parent = page()[box.parent].parent;
        return restructure(staying(page(), index, box.duration));
    });
}

Draft::Outcome Draft::apply(const edit::Destroy& edit) {
    return findMovable(edit.id).and_then([&](ObjectIndex index) {
        const ObjectIndex newParent = page()[index].parent;
        for (Object& object : page().objects)
            if (object.parent == index)
                object.parent = newParent;
        std::vector<bool> isErased(page().objects.size());
        isErased[index] = true;
        erase(isErased);
        return settleWith({});
    });
}

Draft::Outcome Draft::apply(const edit::Remove& edit) {
    return findMovable(edit.id).and_then([&](ObjectIndex index) {
        const Nesting nesting{page()};
        std::vector<bool> isErased(page().objects.size());
        for (const ObjectIndex inner : nesting.subtree(index))
            isErased[inner] = true;
        erase(isErased);
        return settleWith({});
    });
}

Draft::Outcome Draft::apply(const edit::Set& edit) {
    return find(edit.object.id).and_then([&](ObjectIndex index) -> Outcome {
        Object& object = page()[index];
        const bool changesLoop = object.loop != edit.object.loop;
        const bool changesTiming = changesLoop || object.range != edit.object.range;
        if (past_ && changesTiming)
            if (auto refusal =
                    fixedByPast(page(), *past_, changesLoop ? startOf(index) : endOf(index)))
                return tl::make_unexpected(std::move(*refusal));

        object.range = edit.object.range;
        object.loop = edit.object.loop;
        object.layout = edit.object.layout;
        object.content = edit.object.content;
        if (const auto valid = validateObject(object); !valid)
            return refuse(valid.error().message);
        if (index == rootIndex) {
            page().hasWrittenEnd = page().hasWrittenEnd || !object.range;
            return settleWith({});
        }
        return changesTiming ? restructure(staying(page(), index, object.duration)) : Outcome{};
    });
}

Draft::Outcome Draft::apply(const edit::Rename& edit) {
    return findMovable(edit.id).and_then([&](ObjectIndex index) -> Outcome {
        if (page().find(edit.newId).value_or(index) != index)
            return refuseTaken(edit.newId);
        page()[index].id = edit.newId;
        if (const auto valid = validateObject(page()[index]); !valid)
            return refuse(valid.error().message);
        renameMentions(edited_.score, edit.id, edit.newId);
        return {};
    });
}

} // namespace fermata
