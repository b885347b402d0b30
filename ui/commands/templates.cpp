#include "ui/commands/templates.h"

#include <algorithm>
#include <unordered_map>

namespace fermata::ui {
namespace {

/// Copies `top`, its contents and the relations among them to the start of `target`.
void copyBox(const Page& source, ObjectIndex top, Page& target) {
    const Nesting nesting{source};
    std::unordered_map<ObjectIndex, ObjectIndex> copies;
    for (const ObjectIndex index : nesting.subtree(top)) {
        Object copy = source[index];
        copy.parent = index == top ? rootIndex : copies.at(copy.parent);
        copy.start -= source[top].start;
        if (index == top)
            copy.layout.lane.reset();
        if (target.find(copy.id))
            copy.id = target.freshId(copy.id + "_");
        copies[index] = target.objects.size();
        target.objects.push_back(std::move(copy));
    }
    for (const Relation& relation : source.relations)
        if (copies.contains(relation.a) && copies.contains(relation.b))
            target.relations.push_back({copies[relation.a], relation.type, copies[relation.b]});
    target[rootIndex].duration = std::max(target.root().duration, source[top].duration);
}

bool uses(const Reaction& reaction, const std::string& templateId) {
    return std::ranges::any_of(reaction.edits, [&](const Edit& edit) {
        const auto* made = std::get_if<edit::MakeBox>(&edit);
        return made && made->fromTemplate == templateId;
    });
}

} // namespace

std::vector<ObjectIndex> templatesOf(const Score& score) {
    const Nesting nesting{*score.templates};
    return {nesting.children(rootIndex).begin(), nesting.children(rootIndex).end()};
}

Result<Score> withTemplateFrom(Score score, ObjectIndex box) {
    if (score.page[box].kind != Kind::Texture)
        return failure("Only a texture can be a template, and " + score.page[box].id +
                       " is not one.");
    copyBox(score.page, box, score.templates.edit());
    return score;
}

Result<Score> withoutTemplate(Score score, const std::string& id) {
    for (const Reaction& reaction : *score.reactions)
        if (uses(reaction, id))
            return failure("The reaction " + reaction.id + " makes a box from the template " + id +
                           ". Change it first.");
    Page kept;
    for (const ObjectIndex index : templatesOf(score))
        if ((*score.templates)[index].id != id)
            copyBox(*score.templates, index, kept);
    score.templates = std::move(kept);
    return score;
}

std::vector<Edit> placeTemplate(const Object& original, const std::string& newId, Millis date) {
    return {edit::MakeBox{newId, original.duration, original.id}, edit::Place{newId, date}};
}

} // namespace fermata::ui
