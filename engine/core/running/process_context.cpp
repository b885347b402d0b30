#include "engine/core/running/process_context.h"

#include "engine/core/state/performance_state.h"

namespace fermata {

ScoreTime ProcessContext::now() const {
    return environment.state.now - started;
}

bool ProcessContext::isSilent() const {
    return environment.state.now < environment.heardFrom;
}

bool ProcessContext::isWatched() const {
    return environment.jobs != nullptr && environment.jobs->workers() != nullptr;
}

ScoreTime ProcessContext::inScoreTime(Time span) const {
    return environment.clock->distanceIn(span);
}

void ProcessContext::say(Word word, std::string detail) const {
    environment.writer.say(word, id, std::move(detail));
}

void ProcessContext::begin(const std::shared_ptr<Job>& job) const {
    if (environment.jobs == nullptr)
        JobDispatcher::runAtOnce(*job);
    else
        environment.jobs->begin(id, environment.state.time, job);
}

void ProcessContext::dispose(std::shared_ptr<void> remains) const {
    if (environment.jobs != nullptr)
        environment.jobs->dispose(std::move(remains));
}

} // namespace fermata
