#pragma once

#include "engine/core/jobs/worker_pool.h"

#include <map>
#include <set>

namespace fermata {

/// Decides where and when a performance's jobs are run. Live, workers run them, and each ends when
/// its outcome comes as an input. In a replay, a job whose outcome is in the take waits for it, and
/// is run then. Any other is run at once, against a simulated stopwatch.
class JobDispatcher {
public:
    void use(WorkerPool& workers) { workers_ = &workers; }
    /// Null unless the performance is live.
    WorkerPool* workers() const { return workers_; }
    /// Tells it of a line of the take: `input` will come at `time`.
    void expect(Time time, const Message& input);

    /// Runs or defers the next job of `owner`, as above.
    void begin(const std::string& owner, Time time, const std::shared_ptr<Job>& job);
    /// For the silent run to a date, which has no inputs.
    static void runAtOnce(Job& job);

    // The steps of `begin`, for an owner that can do without a job.
    JobId nextId(const std::string& owner, Time time);
    bool isInTake(const JobId& id) const { return inTake_.contains(id); }
    /// The job ends when its outcome is received.
    void defer(const JobId& id, const std::shared_ptr<Job>& job);

    /// Ends the job that the outcome is for, if there is one.
    void receive(const JobOutcome& outcome);
    /// Frees something large, on another thread if there is one.
    void dispose(std::shared_ptr<const void> unwanted);

private:
    WorkerPool* workers_ = nullptr;
    std::set<JobId> inTake_;
    std::map<std::string, std::int32_t> counts_;
    std::map<JobId, std::shared_ptr<Job>> deferred_;
};

} // namespace fermata
