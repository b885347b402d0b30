#pragma once

#include "engine/live/live_performance.h"
#include "engine/live/remote/remote_map.h"

namespace fermata {

/// The work of the timing thread, without the thread: it plays one performance after another, and
/// feeds it from the ports and the workers. It never waits. For one thread.
///
/// After any of its functions has thrown, call `fail`.
class PerformanceDriver {
public:
    /// Without `workers`, slow work is done on this thread.
    PerformanceDriver(SteadyClock clock, ReportQueue& reports, WorkerPool* workers = nullptr)
        : clock_(std::move(clock)), output_(reports), workers_(workers) {}

    const PortRouter& router() const { return output_.router(); }
    void setRouter(PortRouter router);
    void remap(RemoteMap map) { remoteMap_ = std::move(map); }

    /// Stops the running performance, if any, and starts `performance` now, or goes on with it if
    /// it has `reached` a later time.
    void play(std::unique_ptr<Performance> performance, Time reached = {});
    /// See `LivePerformance::origin`. Nothing before the first Play.
    std::optional<Time> origin() const;
    void stop();
    /// Takes an input that has come just now.
    void hear(Message input) { hear(std::move(input), clock_()); }
    void send(const Message& message);
    /// Ends the notes and the performance, and tells the owner of `cause`, which must not be empty.
    /// It does not throw.
    void fail(const std::string& cause);

    /// Does what is due, and takes a bounded share of the waiting input. Returns the clock's time
    /// at which to call again, or nothing if only an input or a worker can give it work.
    std::optional<Time> step();
    /// Works out the instant that is due by the clock's `time`, if one is, a moment early, and
    /// encodes its messages. The next call of any function sends them, and should come at `time`.
    void anticipate(Time time);
    /// Sends what `anticipate` has held back.
    void release();

private:
    bool isPlaying() const { return performance_ && performance_->isPlaying(); }
    void hear(Message input, Time arrived);
    /// Puts the command that a mapped input gives in its place. False if nothing is left to hear.
    bool translate(Message& input, Time arrived);
    void catchUp(Time now);
    /// These return whether more may be waiting.
    bool collectOutcomes();
    bool listen(bool toSockets);
    bool listen(const PortRouter::Source& source);

    SteadyClock clock_;
    LiveOutput output_;
    WorkerPool* workers_;
    RemoteMap remoteMap_;
    std::unique_ptr<LivePerformance> performance_;
};

} // namespace fermata
