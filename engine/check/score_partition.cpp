#include "engine/check/score_partition.h"

#include "model/rules/rule.h"
#include "model/validation/mentions.h"

#include <algorithm>
#include <numeric>

namespace fermata {
namespace {

/// Everything then waits for that cue, within the first instant.
bool startsOnACue(const Page& page, const Net& net) {
    for (ObjectIndex index = 1; index < page.objects.size(); ++index)
        if (page[index].isInteractive() && net.momentOf[startOf(index)] == net.momentOf[origin])
            return true;
    return false;
}

} // namespace

ScorePartition::ScorePartition(const Score& score, const Net& net, const Alphabet& alphabet,
                               const std::set<Fault>& possible, const Checkpoint& checkpoint)
    : score_(score), page_(score.page), checkpoint_(checkpoint), leaders_(page_.objects.size()) {
    std::iota(leaders_.begin(), leaders_.end(), rootIndex);
    isIndivisible_ = startsOnACue(page_, net);
    joinByRelations();
    joinByTriggers(alphabet);
    joinByRules(possible);
    for (const Reaction& reaction : *score.reactions)
        for (const Edit& edit : reaction.edits)
            noteChangedBy(edit);
    // Any change of nesting or order can make a texture break a rule.
    for (ObjectIndex index = 1; index < page_.objects.size() && !score.reactions->empty(); ++index)
        if (page_[index].content->rule)
            changedByReactions_.insert(whole);
}

ObjectIndex ScorePartition::leader(ObjectIndex index) const {
    while (leaders_[index] != index)
        index = leaders_[index] = leaders_[leaders_[index]];
    return index;
}

template <class Test>
void ScorePartition::joinAll(const Test& belongs) {
    checkpoint_();
    std::optional<ObjectIndex> first;
    for (ObjectIndex index = 1; index < page_.objects.size(); ++index)
        if (belongs(index))
            join(index, *(first = first.value_or(index)));
}

void ScorePartition::joinByRelations() {
    std::vector<int> ties(page_.objects.size());
    for (ObjectIndex index = 1; index < page_.objects.size(); ++index)
        if (const ObjectIndex parent = page_[index].parent; parent != rootIndex) {
            join(index, parent);
            ++ties[index];
            ++ties[parent];
        }
    for (const Relation& relation : page_.relations) {
        ++ties[relation.a];
        ++ties[relation.b];
    }

    for (const Relation& written : page_.relations) {
        const auto [a, type, b] = written.direct();
        const ObjectIndex other = a == rootIndex ? b : a;
        const auto& range = page_[other].range;
        if (a != rootIndex && b != rootIndex)
            join(a, b);
        else if (type == RelationType::Equals && ties[other] == 1 && range && !range->max &&
                 !page_[other].loop)
            spanningScore_.insert(other);
        else if (a == rootIndex || (type != RelationType::Starts && type != RelationType::During &&
                                    type != RelationType::Meets))
            isIndivisible_ = true;
    }
}

void ScorePartition::joinByTriggers(const Alphabet& alphabet) {
    std::map<std::string, ObjectIndex> listeners;
    for (ObjectIndex index = 1; index < page_.objects.size(); ++index)
        if (const auto& trigger = page_[index].content->trigger)
            join(index, listeners.emplace(alphabet.hasGo() ? "" : formatTrigger(*trigger), index)
                            .first->second);
    for (const Letter& letter : alphabet.letters) {
        std::optional<ObjectIndex> first;
        for (const std::string& trigger : letter.triggers)
            if (const auto listener = listeners.find(trigger); listener != listeners.end())
                join(listener->second, *(first = first.value_or(listener->second)));
    }
}

void ScorePartition::joinByRules(const std::set<Fault>& possible) {
    const std::vector<bool> holders = holdersOfTextures(page_);
    const auto mayConflict = [&](ObjectIndex index) {
        return possible.contains({Fault::Type::Conflict, page_[index].id});
    };
    for (ObjectIndex constraint = 1; constraint < page_.objects.size(); ++constraint) {
        const Content& content = *page_[constraint].content;
        if (!content.rule || possible.empty())
            continue;
        joinAll([&](ObjectIndex index) {
            return index == constraint || speaksOf(content, page_[index], holders[index]);
        });
    }

    // A conflict anywhere, or a time-out while a loop plays, puts off all else to the end of its
    // instant. That order matters only to other conflicts and loops, so they all share a part.
    const bool hasLoops = std::ranges::any_of(
        page_.objects, [](const Object& object) { return object.loop.has_value(); });
    const auto dependsOnOrder = [&](ObjectIndex index) {
        return mayConflict(index) || page_[index].loop;
    };
    joinAll(dependsOnOrder);
    for (ObjectIndex index = 1; index < page_.objects.size() && hasLoops; ++index)
        if (dependsOnOrder(index))
            loopPart_ = leader(index);
}

void ScorePartition::noteChangedBy(const Edit& edit) {
    checkpoint_();
    if (bringsContent(edit))
        changedByReactions_.insert(whole);
    Edit copy = edit;
    for (const std::string* id : idsIn(copy))
        if (const auto index = page_.find(*id))
            changedByReactions_.insert(spanningScore_.contains(*index) ? whole : leader(*index));
}

ScorePartition::Part ScorePartition::of(ObjectIndex index) const {
    // A reaction's "now" depends on every moment of the score, so what it changes does too.
    return isIndivisible_ || isChangedByReactions(index) || leader(index) == loopPart_
               ? whole
               : leader(index);
}

std::set<ScorePartition::Part> ScorePartition::askedBy(const Term& condition) const {
    std::set<Part> parts;
    forEachTerm(condition, [&](const Term& term) {
        if (term.op == Op::Count || asksAboutSignal(term.op))
            parts.insert(whole);
        if (!asksAboutObject(term.op))
            return;
        const auto index = page_.find(term.name);
        parts.insert(!index || spanningScore_.contains(*index) ? whole : of(*index));
    });
    return parts.contains(whole) ? std::set{whole} : parts;
}

Score ScorePartition::cutTo(const std::set<Part>& parts) const {
    checkpoint_();
    Score cut = score_;
    cut.properties.clear();
    if (parts.contains(whole))
        return cut;

    cut.reactions = {};
    cut.signals.clear();
    cut.page = {.objects = {page_.root()}, .hasWrittenEnd = true};
    constexpr auto dropped = static_cast<ObjectIndex>(-1);
    std::vector<ObjectIndex> renumbered(page_.objects.size(), dropped);
    renumbered[rootIndex] = rootIndex;
    for (ObjectIndex index = 1; index < page_.objects.size(); ++index)
        if (parts.contains(leader(index))) {
            renumbered[index] = cut.page.objects.size();
            cut.page.objects.push_back(page_[index]);
        }
    for (Object& object : cut.page.objects)
        object.parent = renumbered[object.parent];
    for (const auto& [a, type, b] : page_.relations)
        if (renumbered[a] != dropped && renumbered[b] != dropped)
            cut.page.relations.push_back({renumbered[a], type, renumbered[b]});
    return cut;
}

} // namespace fermata
