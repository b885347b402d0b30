#include "engine/live/live_performance.h"

#include "engine/io/system/failure.h"

#include <algorithm>
#include <utility>

namespace fermata {
namespace {

using control::Command;

/// Taken from those that wait before the music has its turn again.
constexpr int inputsPerTurn = 32;
/// How far short of the score's end time stands while a jump is prepared.
constexpr Millis shortOfTheEnd{1};

/// A keyboard sends a stream of it for each key that is down, which would swell the take in vain.
bool isIdleKeyPressure(const Message& input, const PlaybackSegment& segment) {
    return input.type == MessageType::KeyPressure && !segment.concernsACue(input) &&
           std::ranges::none_of(segment.score().signals, [&](const Signal& signal) {
               return matches(signal.trigger, input);
           });
}

bool isJump(std::optional<Command> command) {
    return command == Command::From || command == Command::Back;
}

} // namespace

LivePerformance::LivePerformance(std::unique_ptr<Performance> performance, Time reached,
                                 const SteadyClock& clock, LiveOutput& output, WorkerPool* workers)
    : performance_(std::move(performance)), machine_(performance_->machine()), clock_(clock),
      output_(output), workers_(workers), origin_(clock() - reached), reached_(reached) {
    if (workers_ != nullptr)
        performance_->use(*workers_);
}

void LivePerformance::start() {
    advanceTo(reached_);
}

/// Since Play. The score must not end under a jump that is being prepared.
std::optional<Time> LivePerformance::nextInstant() const {
    if (!isPlaying() || (jump_ && machine_.segment().mayEndNext()))
        return std::nullopt;
    return machine_.nextTime();
}

std::optional<Time> LivePerformance::nextTime() const {
    const std::optional<Time> input = nextInputTime();
    const std::optional<Time> instant = nextInstant();
    return instant ? std::min(origin_ + *instant, input.value_or(Time::max())) : input;
}

void LivePerformance::catchUp(Time now) {
    bool hasPlayed = false;
    for (auto next = nextInstant(); next && origin_ + *next <= now; next = nextInstant()) {
        reached_ = std::max(*next, reached_);
        machine_.advanceTo(reached_, output_);
        hasPlayed = true;
    }
    if (hasPlayed)
        publish();
}

void LivePerformance::anticipate(Time time) {
    const std::optional<Time> next = nextInstant();
    if (!next || origin_ + *next > time || output_.isHolding())
        return;
    output_.hold();
    reached_ = std::max(*next, reached_);
    machine_.playNextInstant(output_);
    hasAnticipated_ = true;
}

void LivePerformance::finishAnticipated() {
    if (std::exchange(hasAnticipated_, false))
        advanceTo(reached_);
}

void LivePerformance::hear(Message input, Time arrived) {
    if (isIdleKeyPressure(input, machine_.segment()))
        return;
    const std::optional<Command> command = control::commandIn(input);
    if (command == Command::Stop || command == Command::Panic) {
        // With the jump dropped, the end that it was holding off must not come before the stop.
        const Time time = freshInstant(arrived);
        dropWaiting(true);
        performAt(time, input);
    } else if (!mustWait(input)) {
        perform(std::move(input), arrived);
    } else if (!waiting_.add(std::move(input), arrived)) {
        output_.report(
            Notice{"an input was dropped, as too many were waiting for a jump or an edit"});
    }
}

/// An edit of a small score takes too little time to hear, so all that follows it can wait, as its
/// sender may count on. In a large one, only jumps and other edits do.
bool LivePerformance::mustWait(const Message& input) const {
    if (jump_ || !waiting_.areAllEdits())
        return true;
    const ChangeScheduler& changes = machine_.segment().changes();
    if (waiting_.empty() && !changes.isRevising())
        return false;
    const std::optional<Command> command = control::commandIn(input);
    return isJump(command) || command == Command::Edit || !changes.isLarge();
}

bool LivePerformance::isForACue(const Message& input) const {
    return control::commandIn(input) == Command::Go || machine_.segment().concernsACue(input);
}

std::optional<Time> LivePerformance::nextInputTime() const {
    if (waiting_.empty() || jump_ || machine_.segment().changes().isRevising())
        return std::nullopt;
    return waiting_.dueTime(machine_.segment().score().guard, isForACue(waiting_.first()));
}

void LivePerformance::resumeInputs() {
    for (int turn = 0; turn < inputsPerTurn && (jump_ || !waiting_.empty()); ++turn) {
        const Time now = clock_();
        catchUp(now);
        if (jump_ && jump_->job->isFinished && !machine_.segment().changes().isRevising())
            finishJump(now);
        else if (nextInputTime().value_or(Time::max()) <= now)
            perform(waiting_.take(now, isForACue(waiting_.first())), now);
        else
            return;
    }
}

void LivePerformance::perform(Message input, Time arrived) {
    if (workers_ != nullptr && isJump(control::commandIn(input)))
        if (const Result<Millis> date = machine_.destinationOf(input)) {
            prepareJump(std::move(input), *date);
            return;
        }
    performAt(freshInstant(arrived), input);
}

void LivePerformance::receive(const JobOutcome& outcome, Time now) {
    const Time time = freshInstant(now);
    performAt(time, outcome.messageAt(time));
}

/// The instant for an input, since Play.
Time LivePerformance::freshInstant(Time arrived) const {
    Time time = arrived - origin_;
    if (const auto next = jump_ ? machine_.nextTime() : std::nullopt; next && *next <= time)
        time = *next - shortOfTheEnd;
    return std::max(time, reached_ + Time{1});
}

/// An instant of its own, closed at once: a replay of the take then meets it just the same.
void LivePerformance::performAt(Time time, const Message& input) {
    output_.report(Heard{input, time});
    reached_ = time;
    machine_.input(time, input, output_);
    // After a jump, the music must not rush to make up for any time that it took.
    if (isJump(control::commandIn(input)))
        origin_ = std::max(origin_, clock_() - time);
    advanceTo(time);
}

void LivePerformance::advanceTo(Time time) {
    machine_.advanceTo(time, output_);
    publish();
}

void LivePerformance::prepareJump(Message command, Millis date) {
    jump_ = {std::move(command), machine_.planJump(date)};
    workers_->runAhead(jump_->job);
}

void LivePerformance::finishJump(Time now) {
    const Time time = freshInstant(now);
    auto [command, job] = *std::exchange(jump_, std::nullopt);
    const Millis date = job->date();
    if (!job->stillLeadsFrom(machine_.segment())) {
        workers_->dispose(std::move(job));
        prepareJump(std::move(command), date);
        return;
    }
    // Back goes to the cue that was the last when it was asked for, though another has timed out.
    if (machine_.destinationOf(command) != date)
        command = control::from(date);
    machine_.offer(std::move(job));
    performAt(time, command);
}

/// If the score has ended by itself, they are passed on as inputs that came after its end.
void LivePerformance::dropWaiting(bool isCancelled) {
    const auto drop = [&](Message input) {
        if (!isCancelled)
            output_.report(Heard{std::move(input), std::nullopt});
        else if (control::commandIn(input))
            output_.report(
                Notice{formatMessage(input) + " was cancelled, as the piece was stopped"});
    };
    if (jump_) {
        jump_->job->isCancelled = true;
        workers_->dispose(std::move(jump_->job));
        drop(std::move(std::exchange(jump_, std::nullopt)->command));
    }
    while (!waiting_.empty())
        drop(waiting_.take({}, false));
}

void LivePerformance::abort(const std::string& failure) {
    failure_ = failure;
    dropWaiting(true);
    const Time time = freshInstant(clock_());
    output_.report(Heard{control::stop(), time});
    reached_ = time;
    hasAnticipated_ = false;
    if (const auto second = failureOf([&] { machine_.abort(time, output_); }))
        output_.report(Notice{"some boxes could not be ended: " + *second});
    output_.silence();
    publish();
}

void LivePerformance::publish() {
    // The take must tell a replay that these jobs were still out at the end.
    if (!isPlaying() && workers_ != nullptr)
        for (const JobOutcome& outcome : workers_->cancelAll())
            output_.report(Heard{outcome.messageAt(reached_ + Time{1}), reached_ + Time{1}});

    Status status = machine_.segment().status();
    status.finished = !isPlaying();
    status.failure = failure_;
    output_.report(std::move(status));
    hasToldItsEnd_ = !isPlaying();
    if (!isPlaying())
        dropWaiting(false);
    output_.post();
}

} // namespace fermata
