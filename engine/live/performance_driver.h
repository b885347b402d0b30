#pragma once

#include "engine/core/jobs/worker_pool.h"
#include "engine/io/port_router.h"
#include "engine/live/remote/remote_map.h"
#include "engine/live/reports/report_queue.h"
#include "engine/performance.h"

#include <functional>

namespace fermata {

/// The work of the timing thread, without the thread: it keeps a performance in step with a clock,
/// feeds it from the inputs and sends what it says. It never waits. For one thread.
class PerformanceDriver : private TraceSink {
public:
    /// Steady, from any zero.
    using Clock = std::function<Time()>;

    /// A worker pool needs `clock` to be `clockNow`. Without one, solvers work on this thread.
    PerformanceDriver(Clock clock, ReportQueue& reports, WorkerPool* workers = nullptr)
        : clock_(std::move(clock)), reports_(reports), workers_(workers) {}

    const PortRouter& router() const { return router_; }
    void setRouter(PortRouter router) { router_ = std::move(router); }
    void remap(RemoteMap map) { remoteMap_ = std::move(map); }

    /// Stops the running performance, if any, and starts `performance` now, or goes on with it if
    /// it has `reached` a later time. Returns the one before, so that another thread can free it.
    std::unique_ptr<Performance> play(std::unique_ptr<Performance> performance, Time reached = {});
    /// The clock's time at the latest Play, plus the time that its jumps took to prepare.
    Time origin() const { return origin_; }
    void stop();

    /// Takes an input that has come just now.
    void hear(Message input);
    void send(const Message& message);

    /// Does what is due, and takes a bounded share of the waiting input. Returns the clock's time
    /// at which to call again, or nothing if only an input can give it work.
    std::optional<Time> step();

    /// Works out the instant that is due by the clock's `time`, if one is, a moment early. Then
    /// nothing but sending is left for the next call of any function, which should come at `time`.
    /// It does nothing in a score with reactions, whose work must follow the instant's messages.
    void anticipate(Time time);
    /// Sends what `anticipate` has held back.
    void release();

private:
    void record(TraceLine line) override;

    bool isPlaying() const { return performance_ && !performance_->finished(); }
    void perform(Message input);
    Time freshInstant() const;
    void performAt(Time time, const Message& input);
    /// These two return whether more may be waiting.
    bool collectOutcomes();
    bool listen(const PortRouter::Source& source);
    void catchUp();
    void advanceTo(Time time);
    void publish();

    Clock clock_;
    ReportQueue& reports_;
    WorkerPool* workers_;
    PortRouter router_;
    RemoteMap remoteMap_;
    std::unique_ptr<Performance> performance_;
    Time origin_{};
    /// The latest instant that the performance has finished.
    Time reached_{};
    /// Reports are held back until the burst's messages have all been sent.
    std::vector<Report> burst_;
    bool isStatusStale_ = false;
    /// Whether the burst's messages are still to be sent.
    bool isHolding_ = false;
    bool hasReactions_ = false;
};

} // namespace fermata
