#include "engine/live/performance_driver.h"

#include "engine/io/system/failure.h"

#include <algorithm>
#include <utility>

namespace fermata {
namespace {

/// Taken from one input before the others, and the owner's commands, have their turn.
constexpr int packetsPerTurn = 32;

} // namespace

void PerformanceDriver::setRouter(PortRouter router) {
    output_.setRouter(std::move(router));
}

void PerformanceDriver::play(std::unique_ptr<Performance> performance, Time reached) {
    stop();
    if (workers_ != nullptr)
        workers_->dispose(std::move(performance_));
    performance_ = std::make_unique<LivePerformance>(std::move(performance), reached, clock_,
                                                     output_, workers_);
    performance_->start();
}

std::optional<Time> PerformanceDriver::origin() const {
    return performance_ ? std::optional{performance_->origin()} : std::nullopt;
}

void PerformanceDriver::stop() {
    catchUp(clock_());
    if (isPlaying())
        hear(control::stop());
}

bool PerformanceDriver::translate(Message& input, Time arrived) {
    const auto replaceWith = [&](const std::optional<Message>& command) {
        output_.report(Heard{std::exchange(input, command.value_or(Message{})), std::nullopt});
        return command.has_value();
    };
    if (remoteMap_.claims(input) && !replaceWith(remoteMap_.translate(input, arrived)))
        return false;
    switch (remoteMap_.judge(input, arrived, isPlaying())) {
    case StartGuard::Verdict::Passes: return true;
    case StartGuard::Verdict::Starts: return replaceWith(control::go());
    case StartGuard::Verdict::Dropped: break;
    }
    // The owner would obey a command that it was told of.
    return !control::commandIn(input) && replaceWith(std::nullopt);
}

void PerformanceDriver::hear(Message input, Time arrived) {
    catchUp(arrived);
    if (!translate(input, arrived)) {
        output_.post();
        return;
    }
    const bool isPanic = control::commandIn(input) == control::Command::Panic;
    if (isPlaying() && !isJobOutcome(input)) // Only the workers can say that a job has ended.
        performance_->hear(std::move(input), arrived);
    else
        output_.report(Heard{std::move(input), std::nullopt});
    if (isPanic)
        output_.silence();
    output_.post();
}

void PerformanceDriver::send(const Message& message) {
    release();
    output_.send(message);
    output_.post();
}

void PerformanceDriver::fail(const std::string& cause) {
    output_.release();
    const bool wasPlaying = performance_ && !performance_->hasToldItsEnd();
    output_.report(Notice{
        (wasPlaying ? "the performance was stopped by an internal error: " : "internal error: ") +
        cause});
    // What has just failed may well fail again, and there is no more to say or do about it.
    if (wasPlaying)
        failureOf([&] { performance_->abort(cause); });
    else
        failureOf([&] { output_.silence(); });
    failureOf([&] { output_.post(); });
}

std::optional<Time> PerformanceDriver::step() {
    // Queued input may have come before what is now due. Asking a socket takes time that it has
    // not.
    release();
    bool isBusy = listen(false);
    catchUp(clock_());
    isBusy = listen(true) || isBusy;
    isBusy = collectOutcomes() || isBusy;
    if (isPlaying())
        performance_->resumeInputs();
    output_.post();

    if (isBusy)
        return clock_();
    const auto next = isPlaying() ? performance_->nextTime() : std::nullopt;
    const auto deadline = workers_ != nullptr ? workers_->nextDeadline() : std::nullopt;
    return next ? std::min(*next, deadline.value_or(Time::max())) : deadline;
}

void PerformanceDriver::anticipate(Time time) {
    if (isPlaying())
        performance_->anticipate(time);
}

void PerformanceDriver::release() {
    output_.release();
    if (performance_)
        performance_->finishAnticipated();
}

void PerformanceDriver::catchUp(Time now) {
    release();
    if (isPlaying())
        performance_->catchUp(now);
}

bool PerformanceDriver::collectOutcomes() {
    for (int turn = 0; workers_ != nullptr && turn < packetsPerTurn; ++turn) {
        // The score may end here, and then the jobs that are out are given their outcomes.
        const Time now = clock_();
        catchUp(now);
        const auto outcome = workers_->nextOutcome();
        if (!outcome)
            return false;
        performance_->receive(*outcome, now);
    }
    return workers_ != nullptr;
}

bool PerformanceDriver::listen(bool toSockets) {
    bool isBusy = false;
    for (const PortRouter::Source& source : router().sources())
        if (source.connection->descriptor().has_value() == toSockets)
            isBusy = listen(source) || isBusy;
    return isBusy;
}

bool PerformanceDriver::listen(const PortRouter::Source& source) {
    for (int turn = 0; turn < packetsPerTurn; ++turn) {
        auto arrival = source.connection->receive();
        if (!arrival)
            return false;
        if (!*arrival) {
            catchUp(clock_());
            output_.report(Notice{std::move(arrival->error().message)});
            continue;
        }
        for (Message& message : (*arrival)->messages) {
            message.port = source.name;
            hear(std::move(message), (*arrival)->time ? *(*arrival)->time : clock_());
        }
    }
    return true;
}

} // namespace fermata
