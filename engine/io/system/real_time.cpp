#include "engine/io/system/real_time.h"

#include "engine/io/system/failure.h"
#include "engine/io/system/realtime_kit.h"

#ifdef _WIN32
#include "engine/io/system/sockets.h"
// After Winsock, and in this order.
#include <mmsystem.h>
#include <windows.h>
#else
#include <pthread.h>
#endif

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace fermata {
namespace {

/// Above desktop threads, and below those of an audio server, which have harder deadlines.
constexpr int wantedPriority = 5;

bool takeRealTime() {
#ifdef _WIN32
    timeBeginPeriod(1); // Or every sleep would be rounded up to 15.6 ms.
    return SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_TIME_CRITICAL) != 0;
#else
    const sched_param parameters{.sched_priority =
                                     sched_get_priority_min(SCHED_FIFO) + wantedPriority - 1};
#ifdef __linux__
    return sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &parameters) == 0;
#else
    return pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters) == 0;
#endif
#endif
}

ServiceStatus priorityRefused(const std::string& cause) {
    return {ServiceStatus::State::Failed,
            "real-time priority was refused, so other programs can make notes late: " + cause};
}

} // namespace

class RealTimePriority::Request {
public:
    ~Request() {
        {
            const std::scoped_lock lock{mutex_};
            isOver_ = true;
        }
        ending_.notify_one();
        if (asker_.joinable())
            asker_.join();
    }

    void make() {
        if (takeRealTime())
            isDirect_ = true;
        else
            asker_ = std::thread{[this, thread = RealtimeKit::callingThread()] {
                if (const auto failure = failureOf([&] { keepAsking(thread); }))
                    setStatus(priorityRefused(*failure));
            }};
    }

    ServiceStatus status() const {
        if (isDirect_)
            return {ServiceStatus::State::Working, "real-time priority is granted by the system"};
        const std::scoped_lock lock{mutex_};
        return status_;
    }

private:
    void keepAsking(int thread) {
        RealtimeKit kit{thread, isOver_};
        do {
            if (const Result<void> granted = kit.promote(wantedPriority); !granted)
                return setStatus(
                    priorityRefused("RealtimeKit was asked too, but " + granted.error().message));
            setStatus(
                {ServiceStatus::State::Working, "real-time priority is granted by RealtimeKit"});
        } while (awaitDemotion(kit));
    }

    /// False if the request has ended instead.
    bool awaitDemotion(const RealtimeKit& kit) {
        // No more often than RealtimeKit allows, for several threads.
        constexpr std::chrono::seconds pause{3};
        std::unique_lock lock{mutex_};
        while (!ending_.wait_for(lock, pause, [this] { return isOver_.load(); }))
            if (kit.wasDemoted())
                return true;
        return false;
    }

    void setStatus(ServiceStatus status) {
        const std::scoped_lock lock{mutex_};
        status_ = std::move(status);
    }

    std::atomic<bool> isDirect_ = false;
    mutable std::mutex mutex_;
    ServiceStatus status_{ServiceStatus::State::Pending, "asking for real-time priority"};
    std::atomic<bool> isOver_ = false;
    std::condition_variable ending_;
    std::thread asker_;
};

RealTimePriority::RealTimePriority() : request_(std::make_unique<Request>()) {}
RealTimePriority::~RealTimePriority() = default;

void RealTimePriority::request() {
    request_->make();
}

ServiceStatus RealTimePriority::status() const {
    return request_->status();
}

} // namespace fermata
