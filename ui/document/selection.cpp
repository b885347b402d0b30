#include "ui/document/selection.h"

#include "ui/document/indexed_score.h"

#include <algorithm>

namespace fermata::ui {
namespace {

template <class Item>
std::vector<Item> toggled(std::vector<Item> items, const Item& item) {
    if (std::erase(items, item) == 0)
        items.push_back(item);
    return items;
}

bool has(const IndexedScore& score, const NamedRelation& named) {
    const auto a = score.indexOf(named.a);
    const auto b = score.indexOf(named.b);
    return a && b && std::ranges::count(score.page().relations, Relation{*a, named.type, *b}) > 0;
}

} // namespace

NamedRelation NamedRelation::of(const Page& page, const Relation& relation) {
    return {page[relation.a].id, relation.type, page[relation.b].id};
}

std::string NamedRelation::text() const {
    return a + " " + std::string{relationName(type)} + " " + b;
}

bool Selection::contains(const NamedRelation& relation) const {
    return std::ranges::find(relations_, relation) != relations_.end();
}

void Selection::select(std::vector<std::string> ids, std::vector<NamedRelation> relations) {
    set(std::move(ids), std::move(relations), {});
}

void Selection::selectReaction(std::string id) {
    set({}, {}, std::move(id));
}

void Selection::toggle(const std::string& id) {
    select(toggled(ids_, id), relations_);
}

void Selection::toggle(const NamedRelation& relation) {
    select(ids_, toggled(relations_, relation));
}

void Selection::prune(const IndexedScore& score) {
    auto ids = ids_;
    std::erase_if(ids, [&](const std::string& id) { return !score.indexOf(id); });
    auto relations = relations_;
    std::erase_if(relations, [&](const NamedRelation& relation) { return !has(score, relation); });
    const bool remains = std::ranges::count(*score.score().reactions, reaction_, &Reaction::id) > 0;
    set(std::move(ids), std::move(relations), remains ? reaction_ : "");
}

void Selection::set(std::vector<std::string> ids, std::vector<NamedRelation> relations,
                    std::string reaction) {
    if (ids == ids_ && relations == relations_ && reaction == reaction_)
        return;
    ids_ = std::move(ids);
    lookup_ = {ids_.begin(), ids_.end()};
    relations_ = std::move(relations);
    reaction_ = std::move(reaction);
    Q_EMIT changed();
}

} // namespace fermata::ui
