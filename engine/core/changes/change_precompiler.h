#pragma once

#include "engine/core/changes/change_job.h"
#include "engine/core/changes/reaction_predictor.h"
#include "engine/core/instants/instant_stepper.h"
#include "engine/core/jobs/worker_pool.h"

namespace fermata {

/// Has workers prepare the reactions that are likely to run next. A job is used only if the
/// performance arrives just as was expected, so the reaction does what it would have done at once,
/// and the take need not tell of it.
class ChangePrecompiler {
public:
    ChangePrecompiler(InstantStepper& stepper, WorkerPool& workers)
        : stepper_(stepper), workers_(workers) {}
    ~ChangePrecompiler();
    ChangePrecompiler(const ChangePrecompiler&) = delete;
    ChangePrecompiler& operator=(const ChangePrecompiler&) = delete;

    /// Starts the jobs that the present instant calls for, and cancels the others.
    void lookAhead(const PerformanceOptions& options);
    /// The finished job for a reaction that runs now, or null.
    std::shared_ptr<ChangeJob> take(ReactionAt reaction);
    /// Drops all that was worked out for the former score.
    void followChange();

private:
    void cancelJobs();

    InstantStepper& stepper_;
    WorkerPool& workers_;
    std::optional<ReactionPredictor> predictor_;
    std::vector<std::shared_ptr<ChangeJob>> jobs_;
};

} // namespace fermata
