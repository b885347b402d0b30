#pragma once

#include "engine/core/playback/performance_machine.h"
#include "engine/live/live_output.h"
#include "engine/live/waiting_inputs.h"
#include "engine/performance.h"

namespace fermata {

/// Steady, from any zero.
using SteadyClock = std::function<Time()>;

/// One performance on a real clock. It gives each input an instant, tells the owner of those as the
/// take, and has jumps prepared while the music goes on. Its times are those of the clock. For the
/// timing thread: it never waits.
///
/// A jump enters the performance, and so the take, only once it is ready. Inputs that come
/// meanwhile were meant for the place jumped to, and follow it.
class LivePerformance {
public:
    /// Goes on from `reached`, a time since Play. Without `workers`, all work is done on this
    /// thread.
    LivePerformance(std::unique_ptr<Performance> performance, Time reached,
                    const SteadyClock& clock, LiveOutput& output, WorkerPool* workers);

    /// Plays its first instant.
    void start();

    bool isPlaying() const { return !machine_.finished() && failure_.empty(); }
    /// Whether the owner has been sent its last `Status`.
    bool hasToldItsEnd() const { return hasToldItsEnd_; }
    /// The clock's time at Play, plus the time for which jumps have held the music up.
    Time origin() const { return origin_; }
    /// When `catchUp` next has work to do, unless a job's end or an input comes first.
    std::optional<Time> nextTime() const;

    /// Plays what is due by `now`.
    void catchUp(Time now);
    /// Works out the next instant, if it is due by `time`, with the output held.
    void anticipate(Time time);
    /// Once the output has been released, does what `anticipate` has left.
    void finishAnticipated();

    /// Stop and Panic overtake whatever is waiting or being prepared, and cancel it.
    void hear(Message input, Time arrived);
    /// Like `hear`, this is for after `catchUp(now)`.
    void receive(const JobOutcome& outcome, Time now);
    /// Makes the jump if it is ready, and takes the inputs that need wait no more.
    void resumeInputs();
    /// Stops after an exception, without trusting the instant that it cut short.
    void abort(const std::string& failure);

private:
    struct PendingJump {
        Message command;
        std::shared_ptr<Jump> job;
    };

    bool mustWait(const Message& input) const;
    bool isForACue(const Message& input) const;
    /// When the first waiting input may be taken, unless it waits for a job.
    std::optional<Time> nextInputTime() const;
    std::optional<Time> nextInstant() const;
    void perform(Message input, Time arrived);
    Time freshInstant(Time arrived) const;
    void performAt(Time time, const Message& input);
    void advanceTo(Time time);
    void prepareJump(Message command, Millis date);
    void finishJump(Time now);
    void dropWaiting(bool isCancelled);
    void publish();

    std::unique_ptr<Performance> performance_;
    PerformanceMachine& machine_;
    const SteadyClock& clock_;
    LiveOutput& output_;
    WorkerPool* workers_;

    Time origin_;
    /// The latest instant that the performance has played, since Play.
    Time reached_{};
    bool hasAnticipated_ = false;
    bool hasToldItsEnd_ = false;
    /// What it was aborted for, if it was.
    std::string failure_;
    std::optional<PendingJump> jump_;
    WaitingInputs waiting_;
};

} // namespace fermata
