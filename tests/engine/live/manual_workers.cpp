#include "tests/engine/live/manual_workers.h"

#include <algorithm>
#include <utility>

namespace fermata::test {

void ManualWorkers::run(JobId id, std::shared_ptr<Job> job) {
    waiting_.push_back({std::move(id), std::move(job)});
}

void ManualWorkers::runAhead(std::shared_ptr<Job> job) {
    waiting_.push_back({std::nullopt, std::move(job)});
}

void ManualWorkers::dispose(std::shared_ptr<const void> unwanted) {
    if (unwanted)
        disposed.push_back(std::move(unwanted));
}

std::optional<JobOutcome> ManualWorkers::nextOutcome() {
    if (outcomes_.empty())
        return std::nullopt;
    JobOutcome first = std::move(outcomes_.front());
    outcomes_.pop_front();
    return first;
}

std::vector<JobOutcome> ManualWorkers::cancelAll() {
    std::vector<JobOutcome> outcomes{outcomes_.begin(), outcomes_.end()};
    outcomes_.clear();
    for (Order& order : waiting_)
        if (order.id) {
            order.job->isCancelled = true;
            outcomes.push_back({*std::exchange(order.id, std::nullopt)});
        }
    return outcomes;
}

int ManualWorkers::work() {
    int done = 0;
    for (Order& order : std::exchange(waiting_, {})) {
        if (!order.job->isCancelled) {
            Stopwatch simulated;
            order.job->work(simulated);
            order.job->isFinished = true;
            ++done;
        }
        if (order.id)
            outcomes_.push_back({*order.id});
    }
    return done;
}

int ManualWorkers::cancelled() const {
    return static_cast<int>(std::ranges::count_if(
        waiting_, [](const Order& order) { return order.job->isCancelled.load(); }));
}

} // namespace fermata::test
