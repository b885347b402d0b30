#include "engine/core/jobs/job_dispatcher.h"

#include "engine/core/jobs/worker_pool.h"

#include <limits>

namespace fermata {

void JobDispatcher::foresee(Time time, const Message& input) {
    if (auto outcome = jobOutcomeIn(input, time); outcome && outcome->jobId.begun < time)
        foreseen_.insert(std::move(outcome->jobId));
}

void JobDispatcher::begin(const std::string& id, Time time, const std::shared_ptr<Job>& job) {
    std::int32_t& count = counts_[id];
    count = count % std::numeric_limits<std::int32_t>::max() + 1;
    const JobId jobId{id, count, time};
    if (workers_ == nullptr && foreseen_.erase(jobId) == 0) {
        runAtOnce(*job);
        return;
    }
    pending_.emplace(jobId, job);
    if (workers_ != nullptr)
        workers_->run(jobId, job);
}

void JobDispatcher::runAtOnce(Job& job) {
    Stopwatch simulated;
    job.work(simulated);
    job.stage = Job::Stage::Done;
}

void JobDispatcher::dispose(std::shared_ptr<void> remains) {
    if (workers_ != nullptr)
        workers_->dispose(std::move(remains));
}

void JobDispatcher::receive(const JobOutcome& outcome) {
    const auto entry = pending_.extract(outcome.jobId);
    if (!entry)
        return;
    Job& job = *entry.mapped();
    if (outcome.isAbandoned) {
        job.stage = Job::Stage::Abandoned;
        return;
    }
    if (workers_ == nullptr && !job.isCancelled) {
        Stopwatch replayed{outcome.marks};
        job.work(replayed);
    }
    job.stage = Job::Stage::Done;
}

} // namespace fermata
