#pragma once

#include "engine/control.h"
#include "engine/machine/recall.h"
#include "engine/performance.h"
#include "engine/reactions/rearranger.h"
#include "engine/score_clock.h"

namespace fermata {

/// The inside of a `Performance`: it turns the time since Play into instants of the score, obeys
/// the transport, and hands everything else to the sequencer and the rearranger.
class Performance::Machine {
public:
    Machine(Score score, const PerformanceOptions& options);

    /// Runs automatically and silently to just before the date played from.
    void runUpTo(const PerformanceOptions& options);

    void advanceTo(Time time, TraceSink& trace);
    void input(Time time, const Message& message, TraceSink& trace);
    std::optional<Time> nextTime() const;
    bool finished() const { return isStopped_ || situation_.objects[rootIndex].hasEnded; }
    bool isOnlyLooping() const { return !isOpen_ && sequencer_.loops().areAllThatIsLeft(); }
    void reportWaiting(TraceSink& trace) const;
    Status status() const;

private:
    void openInstant(Time time, TraceSink& trace);
    void closeInstant();

    void hear(const Message& message);
    void obey(control::Command command, const Message& message);
    void setPaused(bool paused);
    void setSpeed(const Message& message);
    void edit(const Message& message);

    Situation situation_;
    Outlet outlet_;
    Sequencer sequencer_{situation_, outlet_};
    Rearranger rearranger_;
    Pedals pedals_;
    ScoreClock clock_;
    /// Set from the end of a silent run until the first instant.
    std::optional<Recall> recall_;
    /// Whether the present instant may still take inputs.
    bool isOpen_ = false;
    bool hasNews_ = true;
    bool isStopped_ = false;
};

} // namespace fermata
