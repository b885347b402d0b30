#pragma once

#include "model/base/score_time.h"
#include "model/score.h"

namespace fermata {

/// How a performance has changed its score, so that a jump can undo just what lies ahead of it.
/// Reactions that ran before the date jumped to stand, and the others get another chance. Edits
/// made by hand all stand, as far as they still fit.
class Revisions {
public:
    /// `score` is what a segment starts with.
    void noteStart(std::shared_ptr<const Score> score);
    /// The reactions at the positions `spent` had their chance at `date`, and left `score`.
    void noteReactions(ScoreTime date, std::shared_ptr<const Score> score,
                       std::vector<std::size_t> spent);
    void noteEdits(std::vector<Edit> edits);

    /// Without the reactions that ran at `date` or later.
    Revisions before(Millis date) const;
    /// The score that these revisions lead to, without its spent reactions.
    Score score() const;

    /// Whether they are copies of one another. Copying and comparing touch no score and no edit.
    bool operator==(const Revisions&) const = default;

private:
    /// The score just after some reactions ran.
    struct Stage {
        ScoreTime date;
        std::shared_ptr<const Score> score;
        std::vector<std::size_t> spent;
        /// The first stage of its segment. Each segment numbers its reactions afresh.
        std::size_t first = 0;
        /// How many of `byHand_` it holds already.
        std::size_t editsHeld = 0;
    };

    /// The first is the written score, and is never dropped.
    std::vector<std::shared_ptr<const Stage>> stages_;
    std::vector<std::shared_ptr<const std::vector<Edit>>> byHand_;
    /// Where the stages of the present segment begin.
    std::size_t firstOfSegment_ = 0;
};

} // namespace fermata
