#include "engine/core/changes/revisions.h"

#include "model/edits/apply.h"

#include <numeric>

namespace fermata {

void Revisions::noteStart(std::shared_ptr<const Score> score) {
    if (!stages_.empty())
        return;
    std::vector<std::size_t> all(score->reactions->size());
    std::iota(all.begin(), all.end(), std::size_t{0});
    noteReactions(ScoreTime::min(), std::move(score), std::move(all));
}

void Revisions::noteReactions(ScoreTime date, std::shared_ptr<const Score> score,
                              std::vector<std::size_t> pending) {
    stages_.push_back(std::make_shared<const Stage>(
        Stage{date, std::move(score), std::move(pending), byHand_.size()}));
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
    std::vector<Reaction> unspent;
    unspent.reserve(latest.pending.size());
    for (const std::size_t position : latest.pending)
        unspent.push_back((*score.reactions)[position]);
    score.reactions = std::move(unspent);

    for (const auto& edits : std::span{byHand_}.subspan(latest.editsHeld))
        if (auto edited = applyEdits(score, *edits))
            score = std::move(*edited);
    return score;
}

} // namespace fermata
