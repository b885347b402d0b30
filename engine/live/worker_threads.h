#pragma once

#include "engine/core/jobs/worker_pool.h"

#include <functional>

namespace fermata {

/// The threads that run the jobs of live performances. They never have real-time priority.
class WorkerThreads final : public WorkerPool {
public:
    /// A worker calls `wake` whenever it has finished a job.
    explicit WorkerThreads(const std::function<void()>& wake);
    ~WorkerThreads() override;

    void run(JobId id, std::shared_ptr<Job> job) override;
    void runAhead(std::shared_ptr<Job> job) override;
    void dispose(std::shared_ptr<const void> unwanted) override;

    std::optional<JobOutcome> nextOutcome() override;
    std::optional<Time> nextDeadline() const override;
    std::vector<JobOutcome> cancelAll() override;

private:
    struct Worker;
    /// A job that is still owed its outcome.
    struct Awaited {
        JobId id;
        std::shared_ptr<Job> job;
        Time deadline{};
    };

    std::optional<JobOutcome> nextFinished();
    std::optional<JobOutcome> nextOverdue();

    /// First those for jobs with a time limit, then those for the others.
    std::vector<std::unique_ptr<Worker>> workers_;
    /// It does nothing else, so that memory is not held behind a long job.
    std::unique_ptr<Worker> disposer_;
    std::vector<Awaited> awaited_;
};

} // namespace fermata
