#pragma once

#include "engine/control.h"
#include "engine/machine/recall.h"
#include "engine/machine/revisions.h"
#include "engine/reactions/rearranger.h"
#include "engine/score_clock.h"

namespace fermata {

/// One unbroken run through a score, from Play or a jump to the end, Stop or the next jump. It
/// turns the time since Play into instants of the score, and hands them to the sequencer and the
/// rearranger.
class Stint {
public:
    Stint(Score score, const PerformanceOptions& options, std::shared_ptr<ErrandDesk> errands,
          Revisions revisions = {});

    /// Runs automatically and silently to just before the date played from.
    void runUp();
    /// The stint that would take over from `date` in the present instant, as fast and as paused.
    Result<std::unique_ptr<Stint>> successor(Millis date) const;

    void advanceTo(Time time, TraceSink& trace);
    /// Does what comes before the inputs of an instant. All earlier ones must be finished.
    void openInstant(Time time, TraceSink& trace);

    // These act in the open instant.
    void hear(const Input& input);
    void receive(const Receipt& receipt);
    void fire(const Message& request);
    void setPaused(bool paused);
    void setSpeed(const Message& message);
    void edit(const Message& message);
    /// Ends all that is playing, and finishes.
    void end();
    Outlet& outlet() { return outlet_; }

    const Score& score() const { return *situation_.piece->score; }
    /// The latest instant, since Play.
    Time time() const { return situation_.time; }
    std::optional<Time> nextTime() const;
    bool finished() const { return isStopped_ || situation_.objects[rootIndex].hasEnded; }
    bool isOnlyLooping() const { return !isOpen_ && sequencer_.loops().areAllThatIsLeft(); }
    /// The written date of the last cue that has passed, or 0.
    Millis lastCue() const;
    void reportWaiting(TraceSink& trace) const;
    Result<bool> holds(const Term& condition) { return rearranger_.holds(condition); }
    Status status() const;

private:
    void beginAt(Time time, bool paused);
    void proceed();
    void closeInstant();
    bool react();
    /// Tells whether the processes had asked for anything.
    bool grantRequests();
    void grantEdits(const Request& request);

    PerformanceOptions options_;
    Situation situation_;
    Outlet outlet_;
    Sequencer sequencer_{situation_, outlet_};
    Rearranger rearranger_;
    ScoreClock clock_;
    Revisions revisions_;
    std::shared_ptr<ErrandDesk> errands_;
    /// Set from the end of a silent run until the first instant that is not paused.
    std::optional<Recall> recall_;
    /// Whether the present instant may still take inputs.
    bool isOpen_ = false;
    bool hasNews_ = true;
    bool isStopped_ = false;
};

} // namespace fermata
