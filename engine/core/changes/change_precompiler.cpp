#include "engine/core/changes/change_precompiler.h"

#include <algorithm>
#include <utility>

namespace fermata {

ChangePrecompiler::~ChangePrecompiler() {
    for (const auto& job : jobs_)
        job->isCancelled = true;
}

void ChangePrecompiler::lookAhead(const PerformanceOptions& options) {
    PerformanceState& state = stepper_.state;
    const std::vector<std::size_t>& pending = stepper_.reactions.pending;
    // Only a moment outside loops changes what is to be expected.
    if (pending.empty() || (predictor_ && state.lastFired != state.now))
        return;
    if (!predictor_)
        predictor_.emplace(*state.compiled, pending);

    std::vector<std::shared_ptr<ChangeJob>> wanted;
    for (ReactionPredictor::Prediction& next : predictor_->predictions(state, pending)) {
        const ReactionAt reaction{next.reaction};
        const auto isIt = [&](const auto& job) { return job->expects(reaction, next.past); };
        if (const auto found = std::ranges::find_if(jobs_, isIt); found != jobs_.end()) {
            wanted.push_back(std::move(*found));
            jobs_.erase(found);
        } else if (std::ranges::none_of(wanted, isIt)) {
            wanted.push_back(
                std::make_shared<ChangeJob>(reaction, std::move(next.past), state.progress(),
                                            stepper_.sequencer.cues().triggers().share(), options));
            workers_.runAhead(wanted.back());
        }
    }
    cancelJobs();
    jobs_ = std::move(wanted);
}

std::shared_ptr<ChangeJob> ChangePrecompiler::take(ReactionAt reaction) {
    if (jobs_.empty())
        return nullptr;
    const Past past = pastOf(stepper_.state);
    const auto found = std::ranges::find_if(jobs_, [&](const auto& job) {
        return job->isFinished && !job->isMisfit && job->expects(reaction, past);
    });
    if (found == jobs_.end())
        return nullptr;
    std::shared_ptr<ChangeJob> job = std::move(*found);
    jobs_.erase(found);
    return job;
}

void ChangePrecompiler::followChange() {
    cancelJobs();
    predictor_.reset();
}

void ChangePrecompiler::cancelJobs() {
    for (auto& job : std::exchange(jobs_, {})) {
        job->isCancelled = true;
        workers_.dispose(std::move(job));
    }
}

} // namespace fermata
