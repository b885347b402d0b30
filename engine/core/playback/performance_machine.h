#pragma once

#include "engine/core/playback/playback_segment.h"
#include "engine/core/trace/announcer.h"

namespace fermata {

/// The inside of a `Performance`: it tells commands from music, and carries time, the pedals and
/// the trace from one segment to the next.
class PerformanceMachine {
public:
    PerformanceMachine(Score score, const PerformanceOptions& options,
                       const ProcessFactory& factory);

    /// Runs automatically and silently to just before the date played from.
    void runUp() { segment_->runUp(); }

    void advanceTo(Time time, TraceSink& trace);
    void input(Time time, const Message& message, TraceSink& trace);
    std::optional<Time> nextTime() const { return segment_->nextTime(); }
    bool finished() const { return segment_->finished(); }
    bool isOnlyLooping() const { return segment_->isOnlyLooping(); }
    void reportWaiting(TraceSink& trace) const { segment_->reportWaiting(trace); }
    Result<bool> holds(const Term& condition) { return segment_->holds(condition); }
    Status status() const { return segment_->status(); }
    JobDispatcher& jobs() { return *jobs_; }

private:
    void obey(control::Command command, const Message& message);
    void jump(const Result<Millis>& date, const Message& request);

    std::shared_ptr<JobDispatcher> jobs_ = std::make_shared<JobDispatcher>();
    std::unique_ptr<PlaybackSegment> segment_;
    Pedals pedals_;
    Announcer announcer_;
};

} // namespace fermata
