#pragma once

#include "engine/io/system/failure.h"
#include "engine/io/system/platform.h"
#include "engine/io/system/real_time.h"
#include "engine/live/performance_driver.h"
#include "engine/live/worker_threads.h"

#include <future>
#include <thread>

namespace fermata {

/// Runs a driver on a thread of its own, against the real clock. It shares no lock with its
/// owner. Unless they say otherwise, the functions are for the owner's thread and return at once.
class TimingThread {
public:
    /// Other threads `wake` the `waiter` when a connection without a descriptor has input, and when
    /// they have put a failure in `failures`.
    TimingThread(Waiter& waiter, FailureSlot& failures);
    /// Stops the performance first.
    ~TimingThread();

    /// Returns once the router before is out of use.
    void setRouter(PortRouter router);
    void remap(RemoteMap map);
    void play(Performance performance, Time reached = {});
    void hear(Message input);
    void send(Message message);

    /// The time since the latest Play, or zero before the first.
    Time elapsed() const;

    ServiceStatus priority() const { return priority_.status(); }

    /// See `ReportQueue::collect`.
    std::vector<Report> collect(Millis timeout);

private:
    struct SetRouter {
        PortRouter router;
        std::promise<void> done;
    };
    struct Play {
        std::unique_ptr<Performance> performance;
        Time reached;
    };
    struct Hear {
        Message input;
    };
    struct Send {
        Message message;
    };
    struct Quit {};
    using Command = std::variant<SetRouter, RemoteMap, Play, Hear, Send, Quit>;

    void post(Command command);
    void offer(Command command);
    void run();
    void takeTurn();
    void obey(Command& command);

    Waiter& waiter_;
    FailureSlot& failures_;
    LockFreeQueue<Command> commands_;
    std::uint64_t refusedCommands_ = 0;
    ReportQueue reports_;
    std::atomic<Time> origin_ = Time::max();
    RealTimePriority priority_;

    // The timing thread's own.
    WorkerThreads workers_{[this] { waiter_.wake(); }};
    PerformanceDriver driver_{clockNow, reports_, &workers_};
    bool hasQuit_ = false;

    std::thread thread_;
};

} // namespace fermata
