#include "ui/commands/reactions.h"

#include "model/validation/mentions.h"

#include <algorithm>

namespace fermata::ui {

Reaction newReaction(const Score& score, const std::string& objectId) {
    return {.id = freshName(*score.reactions, &Reaction::id, "reaction"),
            .when = Expression::parse("started(" + objectId + ")", Dialect::Condition).value()};
}

std::vector<std::string> editedIds(const Reaction& reaction) {
    std::vector<std::string> ids;
    for (Edit edit : reaction.edits)
        for (const std::string* id : idsIn(edit))
            if (std::ranges::find(ids, *id) == ids.end())
                ids.push_back(*id);
    return ids;
}

} // namespace fermata::ui
