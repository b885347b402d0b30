#include "engine/core/changes/change_job.h"

namespace fermata {

void ChangeJob::work(Stopwatch& /*stopwatch*/) {
    if (isCancelled)
        return;
    const Score& score = *progress_.compiled->score;
    auto asked = editsOf(request_, score);
    if (!asked) {
        detail = std::move(asked.error().message);
        return;
    }
    edits = std::move(*asked);

    PerformanceState state{progress_};
    const auto* date = std::get_if<Millis>(&present_);
    const Past past = date != nullptr ? pastOf(state, *date) : std::get<Past>(present_);
    ChangeOutcome change = prepareChange(score, edits, past, options_);
    if (isCancelled)
        return;
    if (change) {
        change = fitToPlayed(state, std::move(*change));
        isMisfit = !change;
    }
    if (!change) {
        detail = std::move(change.error().message);
        return;
    }
    detail = describeEdits(edits);
    prepared = std::make_unique<PreparedChange>(std::move(state), std::move(progress_),
                                                std::move(*change), std::move(triggers_));
}

bool ChangeJob::expects(ReactionAt reaction, const Past& past) const {
    const auto* own = std::get_if<ReactionAt>(&request_);
    const auto* expected = std::get_if<Past>(&present_);
    return own != nullptr && expected != nullptr && *own == reaction && *expected == past;
}

} // namespace fermata
