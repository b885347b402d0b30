#pragma once

#include "engine/machine/stint.h"
#include "engine/performance.h"
#include "engine/remote/announcer.h"

namespace fermata {

/// The inside of a `Performance`: it tells commands from music, and carries time, the pedals and
/// the trace from one stint to the next.
class Performance::Machine {
public:
    Machine(Score score, const PerformanceOptions& options);

    /// Runs automatically and silently to just before the date played from.
    void runUp() { stint_->runUp(); }

    void advanceTo(Time time, TraceSink& trace);
    void input(Time time, const Message& message, TraceSink& trace);
    std::optional<Time> nextTime() const { return stint_->nextTime(); }
    bool finished() const { return stint_->finished(); }
    bool isOnlyLooping() const { return stint_->isOnlyLooping(); }
    void reportWaiting(TraceSink& trace) const { stint_->reportWaiting(trace); }
    Result<bool> holds(const Term& condition) { return stint_->holds(condition); }
    Status status() const { return stint_->status(); }
    ErrandDesk& errands() { return *errands_; }

private:
    void obey(control::Command command, const Message& message);
    void jump(const Result<Millis>& date, const Message& request);

    std::shared_ptr<ErrandDesk> errands_ = std::make_shared<ErrandDesk>();
    std::unique_ptr<Stint> stint_;
    Pedals pedals_;
    Announcer announcer_;
};

} // namespace fermata
