#pragma once

#include "engine/core/running/process_scheduler.h"
#include "engine/core/state/actions.h"

namespace fermata {

/// Starts and ends objects: tells the trace, sends their messages and runs their processes.
class ObjectPlayer {
public:
    ObjectPlayer(PerformanceState& state, TraceWriter& writer, ProcessScheduler& processes)
        : state_(state), writer_(writer), processes_(processes) {}

    void perform(const Action& action);

    /// Ends everything that is playing, inner boxes first. It calls `beforeLast` when only the
    /// score itself is left.
    void endAll(const std::function<void()>& beforeLast);

    /// Follows a change of score: sounding textures take up their edited processes.
    void followEdits();

    /// What an object that has started sends at one of its points, with its parameters filled in.
    std::vector<Message> messagesAt(Point point) const;

private:
    void start(const Action& action);
    void end(ObjectIndex index);

    PerformanceState& state_;
    TraceWriter& writer_;
    ProcessScheduler& processes_;
};

} // namespace fermata
