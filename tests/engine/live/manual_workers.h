#pragma once

#include "engine/core/jobs/worker_pool.h"

#include <deque>

namespace fermata::test {

/// Workers that do a job only when the test says so, and on its thread.
class ManualWorkers final : public WorkerPool {
public:
    void run(JobId id, std::shared_ptr<Job> job) override;
    void runAhead(std::shared_ptr<Job> job) override;
    void dispose(std::shared_ptr<const void> unwanted) override;
    std::optional<JobOutcome> nextOutcome() override;
    std::optional<Time> nextDeadline() const override { return std::nullopt; }
    std::vector<JobOutcome> cancelAll() override;

    /// Does every job that has been handed over and not cancelled, and tells how many there were.
    int work();
    /// How many of the jobs that are waiting have been cancelled.
    int cancelled() const;

    /// All that has been handed over to be freed.
    std::vector<std::shared_ptr<const void>> disposed;

private:
    struct Order {
        std::optional<JobId> id;
        std::shared_ptr<Job> job;
    };

    std::vector<Order> waiting_;
    std::deque<JobOutcome> outcomes_;
};

} // namespace fermata::test
