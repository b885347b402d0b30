#include "model/validation/mentions.h"

#include "model/base/overloaded.h"
#include "model/expressions/term.h"

#include <algorithm>

namespace fermata {
namespace {

void rename(Expression& expression, Dialect dialect, const std::string& id,
            const std::string& newId) {
    std::string text;
    std::size_t copied = 0;
    forEachTerm(expression.root(), [&](const Term& term) {
        if (!asksAboutObject(term.op) || term.name != id || term.offset < copied)
            return;
        text.append(expression.text(), copied, term.offset - copied).append(newId);
        copied = term.offset + id.size();
    });
    if (auto renamed = Expression::parse(text.append(expression.text(), copied), dialect))
        expression = std::move(*renamed);
}

void rename(Edit& edit, const std::string& id, const std::string& newId) {
    for (std::string* named : idsIn(edit))
        if (*named == id)
            *named = newId;
}

template <class Written>
Written* writtenOut(auto& edit) {
    if (auto* add = std::get_if<edit::Add>(&edit))
        return &add->object;
    auto* set = std::get_if<edit::Set>(&edit);
    return set != nullptr ? &set->object : nullptr;
}

void renameInProcesses(Page& page, const std::string& id, const std::string& newId) {
    for (Object& object : page.objects)
        for (std::size_t i = 0; i < object.content->processes.size(); ++i)
            if (auto renamed = withObjectRenamed(object.content->processes[i], id, newId))
                object.content.edit().processes[i] = std::move(*renamed);
}

} // namespace

std::vector<std::string*> idsIn(Edit& edit) {
    using Ids = std::vector<std::string*>;
    return std::visit(Overloaded{[](edit::Relate& e) { return Ids{&e.a, &e.b}; },
                                 [](edit::Unrelate& e) { return Ids{&e.a, &e.b}; },
                                 [](edit::Into& e) { return Ids{&e.id, &e.parent}; },
                                 [](edit::Add& e) { return Ids{&e.object.id, &e.parent}; },
                                 [](edit::Set& e) { return Ids{&e.object.id}; },
                                 [](auto& e) { return Ids{&e.id}; }},
                      edit);
}

const Object* objectIn(const Edit& edit) {
    return writtenOut<const Object>(edit);
}

Object* objectIn(Edit& edit) {
    return writtenOut<Object>(edit);
}

bool bringsContent(const Edit& edit) {
    const auto* make = std::get_if<edit::MakeBox>(&edit);
    return objectIn(edit) != nullptr || (make != nullptr && !make->fromTemplate.empty());
}

std::string copiedId(std::string_view box, std::string_view original) {
    return std::string{box}.append("_").append(original);
}

std::vector<std::string> idsMadeBy(const Edit& edit, const Page& templates) {
    if (const auto* add = std::get_if<edit::Add>(&edit))
        return {add->object.id};
    if (const auto* renaming = std::get_if<edit::Rename>(&edit))
        return {renaming->newId};
    const auto* make = std::get_if<edit::MakeBox>(&edit);
    if (make == nullptr)
        return {};

    std::vector<std::string> ids{make->id};
    if (const auto source = templates.find(make->fromTemplate))
        for (ObjectIndex index = 1; index < templates.objects.size(); ++index)
            if (templates.isInside(index, *source))
                ids.push_back(copiedId(make->id, templates[index].id));
    return ids;
}

void renameMentions(Score& score, const std::string& id, const std::string& newId) {
    renameInProcesses(score.page, id, newId);
    renameInProcesses(score.templates.edit(), id, newId);
    for (Version& version : score.versions)
        std::ranges::replace(version.automatic, id, newId);
    for (Expression& property : score.properties)
        rename(property, Dialect::Property, id, newId);
    for (Reaction& reaction : score.reactions.edit()) {
        rename(reaction.when, Dialect::Condition, id, newId);
        if (reaction.provided)
            rename(*reaction.provided, Dialect::Condition, id, newId);
        for (Edit& edit : reaction.edits)
            rename(edit, id, newId);
    }
    for (RemoteMapping& mapping : score.remote)
        if (mapping.command.edit)
            rename(*mapping.command.edit, id, newId);
}

} // namespace fermata
