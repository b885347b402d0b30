#include "engine/live/worker_threads.h"

#include "engine/io/system/lock_free_queue.h"
#include "engine/io/system/platform.h"
#include "engine/live/memory/timing_pool.h"

#include <algorithm>
#include <span>
#include <thread>
#include <utility>

namespace fermata {
namespace {

using namespace std::chrono_literals;

/// More than there may be cores: a quick job should not queue behind one that uses all its time.
constexpr std::size_t timedWorkers = 4;
/// For jumps and changes of score: one may still be busy with a job that has been cancelled.
constexpr std::size_t backgroundWorkers = 2;
/// A job that stops itself at its limit needs a moment to say so.
constexpr Millis timeToReport{2};

} // namespace

struct WorkerThreads::Worker {
    /// A job to run, or something to free.
    struct Order {
        std::shared_ptr<Job> job;
        Time begun{};
        std::shared_ptr<const void> unwanted;
    };
    struct Finished {
        std::shared_ptr<Job> job;
        Stopwatch::Marks marks;
        std::exception_ptr thrown;
    };

    Worker(const std::function<void()>& wake, bool isInBackground)
        : thread([this, wake, isInBackground](const std::stop_token& stop) {
              if (isInBackground)
                  requestBackgroundPriority();
              while (!stop.stop_requested()) {
                  if (auto order = orders.take(isInBackground ? 1s : 1h); order && order->job) {
                      finished.post(carryOut(std::move(*order)));
                      wake();
                  }
                  timing_pool::freeLeftovers();
              }
          }) {}

    ~Worker() {
        thread.request_stop();
        orders.post({});
    }

    static Finished carryOut(Order order) {
        Job& job = *order.job;
        Stopwatch stopwatch{[&, later = Time{}]() mutable {
            // Once it is cancelled, even a limit that is set later has passed at the next look.
            return job.isCancelled ? later += std::chrono::hours{1} : clockNow() - order.begun;
        }};
        try {
            job.work(stopwatch);
        } catch (...) {
            return {std::move(order.job), {}, std::current_exception()};
        }
        job.isFinished = true;
        return {std::move(order.job), stopwatch.marks(), nullptr};
    }

    LockFreeQueue<Order> orders;
    LockFreeQueue<Finished> finished;
    /// The timing thread's count of the jobs that have not come back.
    std::size_t load = 0;
    std::jthread thread;
};

WorkerThreads::WorkerThreads(const std::function<void()>& wake)
    : disposer_(std::make_unique<Worker>(wake, true)) {
    for (std::size_t i = 0; i < timedWorkers + backgroundWorkers; ++i)
        workers_.push_back(std::make_unique<Worker>(wake, i >= timedWorkers));
}

WorkerThreads::~WorkerThreads() {
    for (const Awaited& one : awaited_)
        one.job->isCancelled = true;
}

void WorkerThreads::run(JobId id, std::shared_ptr<Job> job) {
    const std::optional<Time> limit = job->timeLimit();
    awaited_.push_back(
        {std::move(id), job, limit ? clockNow() + *limit + timeToReport : Time::max()});
    runAhead(std::move(job));
}

void WorkerThreads::runAhead(std::shared_ptr<Job> job) {
    const std::span all{workers_};
    const auto suitable = job->timeLimit() ? all.first(timedWorkers) : all.last(backgroundWorkers);
    Worker& leastBusy = **std::ranges::min_element(suitable, {}, &Worker::load);
    ++leastBusy.load;
    leastBusy.orders.post({.job = std::move(job), .begun = clockNow()});
}

void WorkerThreads::dispose(std::shared_ptr<const void> unwanted) {
    if (unwanted)
        disposer_->orders.post({.unwanted = std::move(unwanted)});
}

std::optional<JobOutcome> WorkerThreads::nextOutcome() {
    auto outcome = nextFinished();
    return outcome ? outcome : nextOverdue();
}

std::optional<JobOutcome> WorkerThreads::nextFinished() {
    for (const auto& worker : workers_)
        while (auto finished = worker->finished.take()) {
            --worker->load;
            const auto found = std::ranges::find(awaited_, finished->job, &Awaited::job);
            dispose(std::move(finished->job));
            if (finished->thrown)
                std::rethrow_exception(finished->thrown);
            if (found == awaited_.end())
                continue;
            JobOutcome outcome{std::move(found->id), std::move(finished->marks)};
            dispose(std::move(found->job));
            awaited_.erase(found);
            return outcome;
        }
    return std::nullopt;
}

std::optional<JobOutcome> WorkerThreads::nextOverdue() {
    const auto overdue = std::ranges::find_if(
        awaited_, [](const Awaited& one) { return one.deadline <= clockNow(); });
    if (overdue == awaited_.end())
        return std::nullopt;
    overdue->job->isCancelled = true;
    JobOutcome outcome{.jobId = std::move(overdue->id), .isAbandoned = true};
    awaited_.erase(overdue);
    return outcome;
}

std::optional<Time> WorkerThreads::nextDeadline() const {
    const auto first = std::ranges::min_element(awaited_, {}, &Awaited::deadline);
    if (first == awaited_.end() || first->deadline == Time::max())
        return std::nullopt;
    return first->deadline;
}

std::vector<JobOutcome> WorkerThreads::cancelAll() {
    std::vector<JobOutcome> outcomes;
    for (Awaited& one : std::exchange(awaited_, {})) {
        one.job->isCancelled = true;
        outcomes.push_back({.jobId = std::move(one.id)});
    }
    return outcomes;
}

} // namespace fermata
