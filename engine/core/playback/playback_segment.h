#pragma once

#include "engine/core/changes/change_scheduler.h"
#include "engine/core/playback/silent_run.h"
#include "engine/core/state/score_clock.h"

namespace fermata {

/// One unbroken run through a score, from Play or a jump to the end, Stop or the next jump. It
/// turns the time since Play into instants of the score, and steps through them.
class PlaybackSegment {
public:
    PlaybackSegment(Score score, const PerformanceOptions& options, const ProcessFactory& factory,
                    Revisions revisions = {});

    /// Runs automatically and silently to just before the date played from, or until `isCancelled`.
    /// Any thread may do it.
    void runSilently(const std::atomic<bool>& isCancelled = false);
    /// Makes it the segment that is heard, from Play.
    void begin(JobDispatcher& jobs);
    /// The same from the present instant of `former`, as fast and as paused, and with the
    /// receivers as that has left them.
    void takeOver(PlaybackSegment& former);

    void advanceTo(Time time, TraceSink& trace);
    /// Does what comes before the inputs of an instant. All earlier ones must be finished.
    void openInstant(Time time, TraceSink& trace);
    /// Does all of the open instant that changes no score, and tells whether more may be left. No
    /// input may come before `advanceTo` has finished it.
    bool playWithoutChanging();
    void closeInstant();

    // These act in the open instant.
    void hear(const Input& input);
    void receive(const JobOutcome& outcome);
    void fire(const Message& request);
    void setPaused(bool paused);
    void setSpeed(const Message& message);
    void edit(const Message& message);
    void undoGo(const Message& request);
    enum class Ending { Stop, Jump };
    /// Ends all that is playing, and finishes.
    void end(Ending ending);
    /// Stops at `time` without opening an instant.
    void abort(Time time, TraceSink& trace);

    /// For a performance that is only tried out, and never jumps. See
    /// `PerformanceState::checkpoint`.
    void tryOut(std::function<void()> checkpoint) {
        state_.checkpoint = std::move(checkpoint);
        changes_.forgoJumps();
    }

    TraceWriter& writer() { return writer_; }
    ChangeScheduler& changes() { return changes_; }
    const ChangeScheduler& changes() const { return changes_; }
    const PerformanceOptions& options() const { return options_; }
    const Score& score() const { return *state_.compiled->score; }
    /// The latest instant, since Play.
    Time time() const { return state_.time; }
    std::optional<Time> nextTime() const;
    bool finished() const { return isStopped_ || stepper_.hasEnded(); }
    /// Whether the next instant may be the score's last.
    bool mayEndNext() const;
    bool isOnlyLooping() const { return !isOpen_ && sequencer_.loops().areAllThatIsLeft(); }
    /// The written date of the last cue that has passed, or 0.
    Millis lastCue() const { return lastCueOf(state_, options_); }
    bool concernsACue(const Message& input) const {
        return sequencer_.cues().triggers().concerns(input);
    }
    void reportWaiting(TraceSink& trace) const;
    Result<bool> holds(const Term& condition) {
        return stepper_.reactions.conditions.holds(condition);
    }
    Status status() const;

private:
    void proceed();

    PerformanceOptions options_;
    InstantStepper stepper_;
    PerformanceState& state_ = stepper_.state;
    TraceWriter& writer_ = stepper_.writer;
    Sequencer& sequencer_ = stepper_.sequencer;
    ChangeScheduler changes_;
    ScoreClock clock_;
    JobDispatcher* jobs_ = nullptr;
    /// Set from the end of a silent run until the first instant that is not paused.
    std::unique_ptr<SilentRun> silentRun_;
    /// Whether the present instant is unfinished, and whether only its changes are left.
    bool isOpen_ = false;
    bool hasPlayed_ = false;
    bool isStopped_ = false;
};

} // namespace fermata
