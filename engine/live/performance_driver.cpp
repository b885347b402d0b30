#include "engine/live/performance_driver.h"

#include "engine/core/inputs/control.h"

#include <utility>

namespace fermata {
namespace {

/// Taken from one input before the others, and the owner's commands, have their turn.
constexpr int packetsPerTurn = 32;

const Message* messageSentBy(const Report& report) {
    const auto* line = std::get_if<TraceLine>(&report);
    return line != nullptr && line->word == Word::Send && line->message ? &*line->message : nullptr;
}

} // namespace

std::unique_ptr<Performance> PerformanceDriver::play(std::unique_ptr<Performance> performance,
                                                     Time reached) {
    stop();
    performance_.swap(performance);
    if (workers_ != nullptr)
        performance_->use(*workers_);
    hasReactions_ = !performance_->status().score->reactions->empty();
    origin_ = clock_() - reached;
    isStatusStale_ = true;
    advanceTo(reached);
    return performance;
}

void PerformanceDriver::stop() {
    catchUp();
    if (isPlaying())
        hear(control::stop());
}

void PerformanceDriver::hear(Message input) {
    catchUp();
    if (remoteMap_.claims(input)) {
        auto command = remoteMap_.translate(input, clock_());
        reports_.post(Heard{std::move(input), std::nullopt});
        if (!command)
            return;
        input = std::move(*command);
    }
    const bool isPanic = control::commandIn(input) == control::Command::Panic;
    perform(std::move(input));
    if (isPanic)
        router_.silence();
}

void PerformanceDriver::perform(Message input) {
    if (!isPlaying() || isJobOutcome(input)) { // Only the worker pool can say that a job has ended.
        reports_.post(Heard{std::move(input), std::nullopt});
        return;
    }
    performAt(freshInstant(), input);
}

Time PerformanceDriver::freshInstant() const {
    return std::max(clock_() - origin_, reached_ + Time{1});
}

/// An instant of its own, closed at once: a replay of the take then meets it just the same.
void PerformanceDriver::performAt(Time time, const Message& input) {
    burst_.emplace_back(Heard{input, time});
    performance_->input(time, input, *this);
    advanceTo(time);
}

bool PerformanceDriver::collectOutcomes() {
    for (int turn = 0; workers_ != nullptr && turn < packetsPerTurn; ++turn) {
        const auto outcome = workers_->nextOutcome();
        if (!outcome)
            return false;
        const Time time = freshInstant();
        isStatusStale_ = true;
        performAt(time, outcome->messageAt(time));
    }
    return workers_ != nullptr;
}

void PerformanceDriver::send(const Message& message) {
    if (auto sent = router_.send(message); !sent)
        burst_.emplace_back(Notice{std::move(sent.error().message)});
}

std::optional<Time> PerformanceDriver::step() {
    catchUp();
    bool isBusy = collectOutcomes();
    for (const PortRouter::Source& source : router_.sources())
        isBusy = listen(source) || isBusy;
    publish();

    if (isBusy)
        return clock_();
    const auto next = isPlaying() ? performance_->nextTime() : std::nullopt;
    const auto deadline = workers_ != nullptr ? workers_->nextDeadline() : std::nullopt;
    return next ? std::min(origin_ + *next, deadline.value_or(Time::max())) : deadline;
}

void PerformanceDriver::anticipate(Time time) {
    const auto next = isPlaying() && !isHolding_ ? performance_->nextTime() : std::nullopt;
    if (!next || origin_ + *next > time || hasReactions_)
        return;
    isHolding_ = isStatusStale_ = true;
    advanceTo(std::max(*next, reached_));
}

void PerformanceDriver::release() {
    if (!std::exchange(isHolding_, false))
        return;
    std::vector<Report> failures;
    for (const Report& report : burst_)
        if (const Message* message = messageSentBy(report))
            if (auto sent = router_.send(*message); !sent)
                failures.emplace_back(Notice{std::move(sent.error().message)});
    burst_.insert(burst_.end(), failures.begin(), failures.end());
    publish();
}

void PerformanceDriver::record(TraceLine line) {
    if (line.word == Word::Send && line.message && !isHolding_)
        send(*line.message);
    if (line.word == Word::Jumped) // Or the music would rush to make up for the silent run.
        origin_ = std::max(origin_, clock_() - line.time);
    burst_.emplace_back(std::move(line));
    isStatusStale_ = true;
}

bool PerformanceDriver::listen(const PortRouter::Source& source) {
    for (int turn = 0; turn < packetsPerTurn; ++turn) {
        auto packet = source.connection->receive();
        if (!packet)
            return false;
        if (!*packet) {
            catchUp();
            reports_.post(Notice{std::move(packet->error().message)});
            continue;
        }
        for (Message& message : **packet) {
            message.port = source.name;
            hear(std::move(message));
        }
    }
    return true;
}

void PerformanceDriver::catchUp() {
    release();
    if (!isPlaying())
        return;
    const Time now = clock_() - origin_;
    if (const auto next = performance_->nextTime(); next && *next <= now) {
        isStatusStale_ = true;
        advanceTo(std::max(now, reached_));
    }
}

void PerformanceDriver::advanceTo(Time time) {
    performance_->advanceTo(time, *this);
    reached_ = time;
    // The take must tell a replay that these jobs were still out at the end.
    if (workers_ != nullptr && performance_->finished())
        for (const JobOutcome& outcome : workers_->cancelAll())
            burst_.emplace_back(Heard{outcome.messageAt(time + Time{1}), time + Time{1}});
    publish();
}

void PerformanceDriver::publish() {
    if (isHolding_)
        return;
    for (Report& report : burst_)
        reports_.post(std::move(report));
    burst_.clear();
    if (std::exchange(isStatusStale_, false))
        reports_.post(performance_->status());
}

} // namespace fermata
