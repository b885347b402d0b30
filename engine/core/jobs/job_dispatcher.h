#pragma once

#include "engine/core/jobs/job.h"
#include "engine/core/jobs/job_outcome.h"

#include <memory>
#include <set>

namespace fermata {

class WorkerPool;

/// Decides where and when a performance's jobs are run. Live, a worker pool runs them, and each
/// ends when its outcome comes as an input. In a replay, a job whose outcome is in the take waits
/// for it, and is run then. Any other is run at once, against a simulated stopwatch.
class JobDispatcher {
public:
    void use(WorkerPool& workers) { workers_ = &workers; }
    /// Null unless the performance is live.
    WorkerPool* workers() const { return workers_; }
    /// `input` will come at `time`.
    void foresee(Time time, const Message& input);

    /// `time` is since Play.
    void begin(const std::string& id, Time time, const std::shared_ptr<Job>& job);
    /// For the silent run to a date, which has no inputs.
    static void runAtOnce(Job& job);
    /// Ends the job that the outcome is for, if there is one.
    void receive(const JobOutcome& outcome);
    /// Frees something large, on another thread if there is one.
    void dispose(std::shared_ptr<void> remains);

private:
    WorkerPool* workers_ = nullptr;
    std::set<JobId> foreseen_;
    std::map<std::string, std::int32_t> counts_;
    std::map<JobId, std::shared_ptr<Job>> pending_;
};

} // namespace fermata
