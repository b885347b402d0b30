#pragma once

#include "model/object.h"

#include <functional>

namespace fermata {

/// A process at work. Its times count from the start of its box, or of the pass of its loop.
class Run {
public:
    using Send = std::function<void(Message)>;

    virtual ~Run() = default;

    /// When it next has something to send.
    virtual std::optional<Time> next() const = 0;

    /// Sends what ends by `now`. This comes before any box starts or ends at that instant.
    virtual void release(Time now, const Send& send) = 0;
    /// Sends all else that is due by `now`. This comes last in the instant, so that nothing begins
    /// just as its box is cut.
    virtual void play(Time now, const Send& send) = 0;

    /// Begins nothing more until after `time`, but lets what is sounding end as it would have.
    virtual void skipThrough(Time time) = 0;
    /// Nothing will be heard until `time`, and only the latest values will be recalled then. A run
    /// may leave out the values in between.
    virtual void coastUntil(Time /*time*/) {}
    /// Strikes again whatever should be sounding, after a silent run to the date played from.
    virtual void chase(const Send& send) const = 0;
    /// Ends whatever is sounding. The run is not used again.
    virtual void cut(Time now, const Send& send) = 0;
};

/// Starts the process `content->processes[index]`.
std::unique_ptr<Run> startRun(const Shared<Content>& content, std::size_t index);

} // namespace fermata
