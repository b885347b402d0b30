#include "engine/io/system/realtime_kit.h"

#ifdef __linux__
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#endif

#include <algorithm>
#include <array>

namespace fermata {
namespace {

constexpr MessageBus::Target realtimeKit{"org.freedesktop.RealtimeKit1",
                                         "/org/freedesktop/RealtimeKit1",
                                         "org.freedesktop.RealtimeKit1"};
constexpr std::int64_t usualMicrosecondsOnEnd = 200'000;

// The limit and its signal belong to the whole process.
std::array<std::atomic<int>, 64> promotedThreads;
std::atomic<unsigned> demotions = 0;

#ifdef __linux__

/// Has the kernel send SIGXCPU at half of the hard limit, which is lowered to `microseconds`.
bool limitTimeOnEnd(rlim_t microseconds) {
    rlimit limit{};
    getrlimit(RLIMIT_RTTIME, &limit);
    limit.rlim_max = std::min(limit.rlim_max, microseconds);
    limit.rlim_cur = limit.rlim_max / 2;
    return setrlimit(RLIMIT_RTTIME, &limit) == 0;
}

void demotePromotedThreads(int /*signal*/) {
    const int interruptedError = errno;
    const sched_param normal{};
    for (const std::atomic<int>& entry : promotedThreads)
        if (const int thread = entry; thread != 0)
            sched_setscheduler(thread, SCHED_OTHER | SCHED_RESET_ON_FORK, &normal);
    limitTimeOnEnd(RLIM_INFINITY); // The kernel has put the next signal off by a second.
    ++demotions;
    errno = interruptedError;
}

bool demoteBefore(std::int64_t microseconds) {
    struct sigaction action{};
    action.sa_handler = demotePromotedThreads;
    action.sa_flags = SA_RESTART;
    return sigaction(SIGXCPU, &action, nullptr) == 0 &&
           limitTimeOnEnd(static_cast<rlim_t>(microseconds));
}

#else

bool demoteBefore(std::int64_t /*microseconds*/) {
    return false;
}

#endif

} // namespace

int RealtimeKit::callingThread() {
#ifdef __linux__
    return gettid();
#else
    return 0;
#endif
}

RealtimeKit::RealtimeKit(int thread, const std::atomic<bool>& isCancelled)
    : thread_(thread), bus_(MessageBus::Kind::System, isCancelled) {
    for (std::atomic<int>& entry : promotedThreads)
        if (int none = 0; entry.compare_exchange_strong(none, thread)) {
            entry_ = &entry;
            break;
        }
}

RealtimeKit::~RealtimeKit() {
    if (entry_)
        *entry_ = 0;
}

Result<void> RealtimeKit::promote(int priority) {
    const auto longest = bus_.number(realtimeKit, "RTTimeUSecMax");
    if (bus_.wasAbsent()) // The limit can never be raised again, so it is not lowered in vain.
        return tl::make_unexpected(longest.error());
    if (!entry_ || !demoteBefore(longest.value_or(usualMicrosecondsOnEnd)))
        return failure("the limit that it requires cannot be set");

    const std::int64_t highest = bus_.number(realtimeKit, "MaxRealtimePriority").value_or(priority);
    demotionsSeen_ = demotions;
    return bus_.call(realtimeKit, "MakeThreadRealtime",
                     {static_cast<std::uint64_t>(thread_),
                      static_cast<std::uint32_t>(std::clamp<std::int64_t>(highest, 1, priority))});
}

bool RealtimeKit::wasDemoted() const {
    return demotions != demotionsSeen_;
}

} // namespace fermata
