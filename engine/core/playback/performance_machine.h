#pragma once

#include "engine/core/inputs/control.h"
#include "engine/core/playback/jump.h"
#include "engine/core/trace/announcer.h"

namespace fermata {

/// The inside of a `Performance`, whose header describes the functions that they share. It tells
/// commands from music, and carries time, the pedals and the trace from one segment to the next.
class PerformanceMachine {
public:
    /// It runs silently to the date played from, and has `finished` if the score ends before that.
    PerformanceMachine(Score score, const PerformanceOptions& options,
                       const ProcessFactory& factory);

    void advanceTo(Time time, TraceSink& trace);
    void input(Time time, const Message& message, TraceSink& trace);
    std::optional<Time> nextTime() const { return segment_->nextTime(); }
    bool finished() const { return segment_->finished(); }

    /// Like `advanceTo(nextTime())`, but it leaves any change of score to the next call, which must
    /// be to `advanceTo`.
    void playNextInstant(TraceSink& trace);
    /// Stops without finishing the present instant, after an exception has cut it short.
    void abort(Time time, TraceSink& trace);

    /// Where a `/fermata/from` or a `/fermata/back` would go now.
    Result<Millis> destinationOf(const Message& command) const;
    /// A jump for a worker to prepare.
    std::shared_ptr<Jump> planJump(Millis date) const;
    /// Has the next jump use this finished one, if it is the same, instead of preparing its own.
    void offer(std::shared_ptr<Jump> jump) { offered_ = std::move(jump); }

    PlaybackSegment& segment() { return *segment_; }
    const PlaybackSegment& segment() const { return *segment_; }
    JobDispatcher& jobs() { return jobs_; }

private:
    void obey(control::Command command, const Message& message);
    void jump(const Message& command);
    /// What follows each instant and each input.
    void conclude();

    const ProcessFactory& factory_;
    JobDispatcher jobs_;
    std::unique_ptr<PlaybackSegment> segment_;
    std::shared_ptr<Jump> offered_;
    Pedals pedals_;
    Announcer announcer_;
};

} // namespace fermata
