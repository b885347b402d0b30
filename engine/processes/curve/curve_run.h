#pragma once

#include "engine/core/running/process_context.h"
#include "engine/core/running/process_run.h"

namespace fermata {

/// Sends a curve's value at each breakpoint and at its rate in between, but never the same twice.
class CurveRun : public ProcessRun {
public:
    CurveRun(const ProcessContext& context, const CurveProcess& curve);

    std::optional<ScoreTime> next() const override { return due_; }
    /// Values go out this early in the instant, so that a fade as long as its box reaches its end.
    void release(ScoreTime now, const Send& send) override { play(now, send); }
    void play(ScoreTime now, const Send& send) override;
    void skipThrough(ScoreTime time) override { due_ = stepAfter(time); }
    void goUnheardUntil(ScoreTime time) override { heardFrom_ = time; }
    /// A value is not a sound: it is recalled with the other values, and outlasts its box.
    void chase(const Send& /*send*/) const override {}
    void cut(ScoreTime now, const Send& send) override;

private:
    void sendValueAt(ScoreTime time, const Send& send);
    /// Step number `count` after a breakpoint, and how many have come by `time`. Counting from
    /// there, a rate that does not divide a second never drifts.
    ScoreTime step(const Breakpoint& from, std::int64_t count) const;
    std::int64_t stepsBy(const Breakpoint& from, ScoreTime time) const;
    std::optional<ScoreTime> stepAfter(ScoreTime time) const;
    std::int64_t firstStepThatCounts(const Breakpoint& from, const Breakpoint& to,
                                     std::int64_t next) const;

    const CurveProcess& curve_;
    std::optional<ScoreTime> due_;
    std::optional<Argument> sent_;
    ScoreTime heardFrom_{};
};

} // namespace fermata
