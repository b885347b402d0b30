#include "model/edits/draft.h"

#include "model/text/names.h"
#include "model/validation/validate.h"

#include <numeric>

namespace fermata {

using Stage = Past::Stage;

std::optional<Refusal> fixedByPast(const Page& page, const Past& past, Point point) {
    const ObjectIndex index = objectOf(point);
    const std::string& id = page[index].id;
    const auto refusal = [&](const std::string& fact) {
        return Refusal{fact + ", and the past cannot be changed",
                       {{Culprit::Cause::Past, {id}, {}, fact}}};
    };
    if (const ObjectIndex loop = page.loopAround(index);
        loop != rootIndex && past.stages[loop] != Stage::Waiting)
        return refusal(id + " is in the loop " + page[loop].id + ", which has started");
    if (past.stages[index] == Stage::Ended)
        return refusal(id + " has been played");
    if (past.stages[index] == Stage::Started && !isEnd(point))
        return refusal(id + " has started");
    return std::nullopt;
}

Draft::Draft(Score score, const Past* past) : edited_{std::move(score), {}} {
    edited_.origins.resize(page().objects.size());
    std::iota(edited_.origins.begin(), edited_.origins.end(), rootIndex);
    if (past != nullptr)
        past_ = *past;
}

Stage Draft::stageOf(ObjectIndex index) const {
    return past_ ? past_->stages[index] : Stage::Waiting;
}

Draft::Found Draft::find(const std::string& id) {
    return page().require(id).map_error(refusalOf);
}

Draft::Found Draft::findMovable(const std::string& id) {
    Found index = find(id);
    if (index == rootIndex)
        return refuse("the score is the outermost box, and stays where it is");
    if (index && past_)
        if (auto refusal = fixedByPast(page(), *past_, startOf(*index)))
            return tl::make_unexpected(std::move(*refusal));
    return index;
}

Draft::Found Draft::findUnfinished(const std::string& id) {
    Found index = find(id);
    if (index && past_)
        if (auto refusal = fixedByPast(page(), *past_, endOf(*index)))
            return tl::make_unexpected(std::move(*refusal));
    return index;
}

Draft::Found Draft::findParent(const std::string& id) {
    Found index = findUnfinished(id);
    if (index && page()[*index].loop && stageOf(*index) != Stage::Waiting)
        return refuse("the loop " + id + " has started, so nothing can be put into it");
    return index;
}

Draft::Outcome Draft::append(Object object) {
    if (const auto valid = validateObject(object); !valid)
        return refuse(valid.error().message);
    page().objects.push_back(std::move(object));
    edited_.origins.push_back(newlyMade);
    if (past_)
        past_->stages.push_back(Stage::Waiting);
    return {};
}

void Draft::erase(const std::vector<bool>& isErased) {
    std::vector<ObjectIndex> renumbered(isErased.size());
    ObjectIndex kept = 0;
    for (ObjectIndex index = 0; index < isErased.size(); ++index) {
        renumbered[index] = kept;
        if (!isErased[index])
            ++kept;
        else if (page()[index].kind == Kind::Event)
            for (Version& version : edited_.score.versions)
                std::erase(version.automatic, page()[index].id);
    }

    const auto dropErased = [&](auto& items) {
        for (ObjectIndex index = 0; index < isErased.size(); ++index)
            if (!isErased[index] && renumbered[index] != index)
                items[renumbered[index]] = std::move(items[index]);
        items.resize(kept);
    };
    dropErased(page().objects);
    dropErased(edited_.origins);
    if (past_)
        dropErased(past_->stages);

    for (Object& object : page().objects)
        object.parent = renumbered[object.parent];
    std::erase_if(page().relations,
                  [&](const Relation& r) { return isErased[r.a] || isErased[r.b]; });
    for (Relation& relation : page().relations)
        relation = {renumbered[relation.a], relation.type, renumbered[relation.b]};
}

Draft::Outcome Draft::settleWith(const Intent& intent) {
    return settle(page(), intent, past());
}

Draft::Outcome Draft::restructure(const Intent& intent) {
    return validateNesting(page()).map_error(refusalOf).and_then(
        [&] { return settleWith(intent); });
}

} // namespace fermata
