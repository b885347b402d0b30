#include "engine/core/changes/revisions.h"

#include "model/edits/apply.h"

#include <span>

namespace fermata {

void Revisions::noteStart(std::shared_ptr<const Score> score) {
    if (stages_.empty())
        noteReactions(ScoreTime::min(), std::move(score), {});
    firstOfSegment_ = stages_.size();
}

void Revisions::noteReactions(ScoreTime date, std::shared_ptr<const Score> score,
                              std::vector<std::size_t> spent) {
    stages_.push_back(std::make_shared<const Stage>(
        Stage{date, std::move(score), std::move(spent), firstOfSegment_, byHand_.size()}));
}

void Revisions::noteEdits(std::vector<Edit> edits) {
    byHand_.push_back(std::make_shared<const std::vector<Edit>>(std::move(edits)));
}

Revisions Revisions::before(Millis date) const {
    Revisions earlier = *this;
    while (earlier.stages_.back()->date >= date)
        earlier.stages_.pop_back();
    return earlier;
}

Score Revisions::score() const {
    const Stage& latest = *stages_.back();
    Score score = *latest.score;
    std::vector<bool> isSpent(score.reactions->size());
    for (const auto& stage : std::span{stages_}.subspan(latest.first))
        for (const std::size_t position : stage->spent)
            isSpent[position] = true;
    std::vector<Reaction> unspent;
    for (std::size_t position = 0; position < isSpent.size(); ++position)
        if (!isSpent[position])
            unspent.push_back((*score.reactions)[position]);
    score.reactions = std::move(unspent);

    for (const auto& edits : std::span{byHand_}.subspan(latest.editsHeld))
        if (auto edited = applyEdits(score, *edits))
            score = std::move(*edited);
    return score;
}

} // namespace fermata
