#pragma once

#include "engine/core/running/process_context.h"
#include "engine/core/running/process_run.h"

namespace fermata {

/// Sends a curve's value at each breakpoint and at its rate in between, but never the same twice.
class CurveRun : public ProcessRun {
public:
    CurveRun(const ProcessContext& context, const CurveProcess& curve);

    std::optional<Time> next() const override { return due_; }
    /// Values go out this early in the instant, so that a fade as long as its box reaches its end.
    void release(Time now, const Send& send) override { play(now, send); }
    void play(Time now, const Send& send) override;
    void skipThrough(Time time) override { due_ = stepAfter(time); }
    void coastUntil(Time time) override { heardFrom_ = time; }
    /// A value is not a sound: it is recalled with the other values, and outlasts its box.
    void chase(const Send& /*send*/) const override {}
    void cut(Time now, const Send& send) override;

private:
    void sendValueAt(Time time, const Send& send);
    /// Step number `count` after a breakpoint, and how many have come by `time`. Counting from
    /// there, a rate that does not divide a second never drifts.
    Time step(const Breakpoint& from, std::int64_t count) const;
    std::int64_t stepsBy(const Breakpoint& from, Time time) const;
    std::optional<Time> stepAfter(Time time) const;

    const CurveProcess& curve_;
    std::optional<Time> due_;
    std::optional<Argument> sent_;
    Time heardFrom_{};
};

} // namespace fermata
