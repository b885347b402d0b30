#pragma once

#include "engine/core/jobs/job.h"
#include "engine/core/jobs/job_outcome.h"

#include <memory>
#include <optional>
#include <vector>

namespace fermata {

/// The other threads of a live performance, as the performance sees them. All functions are for the
/// timing thread, and none waits.
class WorkerPool {
public:
    virtual ~WorkerPool() = default;

    /// Runs a job whose end the performance learns as an input: see `nextOutcome`.
    virtual void run(JobId id, std::shared_ptr<Job> job) = 0;
    /// Runs a job whose end is no input, since the trace does not depend on when it comes. Its
    /// owner asks `Job::isFinished`.
    virtual void runAhead(std::shared_ptr<Job> job) = 0;
    /// Frees something large on another thread.
    virtual void dispose(std::shared_ptr<const void> unwanted) = 0;

    /// Each job of `run` has one: when it is done, or when its time limit has passed. Throws what
    /// a job of either kind has thrown.
    virtual std::optional<JobOutcome> nextOutcome() = 0;
    /// When the next time limit passes, on the steady clock.
    virtual std::optional<Time> nextDeadline() const = 0;
    /// Cancels the jobs of `run` that have had no outcome, and gives them theirs.
    virtual std::vector<JobOutcome> cancelAll() = 0;
};

} // namespace fermata
