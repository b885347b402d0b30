#include "engine/core/jobs/job_dispatcher.h"

#include <limits>

namespace fermata {

void JobDispatcher::expect(Time time, const Message& input) {
    if (auto outcome = jobOutcomeIn(input, time); outcome && outcome->jobId.begun < time)
        inTake_.insert(std::move(outcome->jobId));
}

void JobDispatcher::begin(const std::string& owner, Time time, const std::shared_ptr<Job>& job) {
    if (const JobId id = nextId(owner, time); workers_ != nullptr || isInTake(id))
        defer(id, job);
    else
        runAtOnce(*job);
}

void JobDispatcher::runAtOnce(Job& job) {
    Stopwatch simulated;
    job.work(simulated);
    job.stage = Job::Stage::Done;
}

JobId JobDispatcher::nextId(const std::string& owner, Time time) {
    std::int32_t& count = counts_[owner];
    count = count % std::numeric_limits<std::int32_t>::max() + 1;
    return {owner, count, time};
}

void JobDispatcher::defer(const JobId& id, const std::shared_ptr<Job>& job) {
    inTake_.erase(id);
    deferred_.emplace(id, job);
    if (workers_ != nullptr)
        workers_->run(id, job);
}

void JobDispatcher::receive(const JobOutcome& outcome) {
    const auto entry = deferred_.extract(outcome.jobId);
    if (!entry)
        return;
    Job& job = *entry.mapped();
    if (!outcome.isAbandoned && workers_ == nullptr && !job.isCancelled) {
        Stopwatch replayed{outcome.marks};
        job.work(replayed);
    }
    job.stage = outcome.isAbandoned ? Job::Stage::Abandoned : Job::Stage::Done;
    dispose(std::move(entry.mapped()));
}

void JobDispatcher::dispose(std::shared_ptr<const void> unwanted) {
    if (workers_ != nullptr)
        workers_->dispose(std::move(unwanted));
}

} // namespace fermata
