#pragma once

#include "engine/core/changes/change_scheduler.h"
#include "engine/core/inputs/control.h"
#include "engine/core/playback/state_chaser.h"
#include "engine/core/state/score_clock.h"

namespace fermata {

/// One unbroken run through a score, from Play or a jump to the end, Stop or the next jump. It
/// turns the time since Play into instants of the score, and hands them to the sequencer and the
/// rearranger.
class PlaybackSegment {
public:
    PlaybackSegment(Score score, const PerformanceOptions& options, const ProcessFactory& factory,
                    std::shared_ptr<JobDispatcher> jobs, Revisions revisions = {});

    /// Runs automatically and silently to just before the date played from.
    void runUp();
    /// The segment that would take over from `date` in the present instant, as fast and as paused.
    Result<std::unique_ptr<PlaybackSegment>> successor(Millis date) const;

    void advanceTo(Time time, TraceSink& trace);
    /// Does what comes before the inputs of an instant. All earlier ones must be finished.
    void openInstant(Time time, TraceSink& trace);

    // These act in the open instant.
    void hear(const Input& input);
    void receive(const JobOutcome& outcome);
    void fire(const Message& request);
    void setPaused(bool paused);
    void setSpeed(const Message& message);
    void edit(const Message& message);
    /// Ends all that is playing, and finishes.
    void end();
    TraceWriter& writer() { return writer_; }

    const Score& score() const { return *state_.compiled->score; }
    /// The latest instant, since Play.
    Time time() const { return state_.time; }
    std::optional<Time> nextTime() const;
    bool finished() const { return isStopped_ || state_.objects[rootIndex].hasEnded; }
    bool isOnlyLooping() const { return !isOpen_ && sequencer_.loops().areAllThatIsLeft(); }
    /// The written date of the last cue that has passed, or 0.
    Millis lastCue() const;
    void reportWaiting(TraceSink& trace) const;
    Result<bool> holds(const Term& condition) {
        return stepper_.reactions.conditions.holds(condition);
    }
    Status status() const;

private:
    void beginAt(Time time, bool paused);
    void proceed();
    void closeInstant();

    PerformanceOptions options_;
    const ProcessFactory& factory_;
    InstantStepper stepper_;
    PerformanceState& state_ = stepper_.state;
    TraceWriter& writer_ = stepper_.writer;
    Sequencer& sequencer_ = stepper_.sequencer;
    ChangeScheduler changes_;
    ScoreClock clock_;
    std::shared_ptr<JobDispatcher> jobs_;
    /// Set from the end of a silent run until the first instant that is not paused.
    std::optional<StateChaser> chaser_;
    /// Whether the present instant may still take inputs.
    bool isOpen_ = false;
    bool isStopped_ = false;
};

} // namespace fermata
