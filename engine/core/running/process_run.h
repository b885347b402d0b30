#pragma once

#include "engine/core/inputs/input.h"
#include "engine/status.h"
#include "model/base/score_time.h"

#include <functional>

namespace fermata {

/// A process at work. Its times count from the start of its box, or of the pass of its loop.
class ProcessRun {
public:
    using Send = std::function<void(Message)>;

    virtual ~ProcessRun() = default;

    /// When it next has something to send.
    virtual std::optional<ScoreTime> next() const = 0;

    /// Sends what ends by `now`. This comes before any box starts or ends at that instant.
    virtual void release(ScoreTime now, const Send& send) = 0;
    /// Sends all else that is due by `now`. This comes last in the instant, so that nothing begins
    /// just as its box is cut.
    virtual void play(ScoreTime now, const Send& send) = 0;

    /// Begins nothing more until after `time`, but lets what is sounding end as it would have.
    virtual void skipThrough(ScoreTime time) = 0;
    /// Nothing will be heard until `time`, and only the latest values will be recalled then. A run
    /// may leave out the values in between.
    virtual void goUnheardUntil(ScoreTime /*time*/) {}
    /// Strikes again whatever should be sounding, after a silent run to the date played from.
    virtual void chase(const Send& send) const = 0;
    /// Ends whatever is sounding. The run is not used again.
    virtual void cut(ScoreTime now, const Send& send) = 0;

    /// Whether the functions below are to be called.
    virtual bool listens() const { return false; }
    /// An input has come. Whatever it leads to is sent by `play`, later in the instant.
    virtual void hear(ScoreTime /*now*/, const Input& /*input*/) {}
    /// A job of its texture has ended.
    virtual void wake(ScoreTime /*now*/) {}
    /// Ends, or strikes again, the notes that the trace writer does not know to be notes.
    virtual void setPaused(bool /*paused*/, const Send& /*send*/) {}
    /// Whether it would go on for ever without an input.
    virtual bool isEndless() const { return false; }
    virtual void show(ProcessStatus& /*status*/) const {}
};

} // namespace fermata
