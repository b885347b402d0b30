#pragma once

#include "engine/io/system/message_bus.h"

namespace fermata {

/// Asks RealtimeKit, the service by which Linux desktops hand out real-time priority, on behalf of
/// one thread. It is used from another, since it waits for answers.
///
/// The service insists on a limit to how long a real-time thread may compute without a pause, at
/// which the kernel kills the program. At half of that limit, all the threads that it has promoted
/// are demoted instead.
class RealtimeKit {
public:
    /// The kernel's number for the calling thread.
    static int callingThread();

    RealtimeKit(int thread, const std::atomic<bool>& isCancelled);
    ~RealtimeKit();

    RealtimeKit(const RealtimeKit&) = delete;
    RealtimeKit& operator=(const RealtimeKit&) = delete;

    /// Asks for `priority`, or for the highest that the service gives.
    Result<void> promote(int priority);
    /// Whether the thread has been demoted since `promote`.
    bool wasDemoted() const;

private:
    const int thread_;
    MessageBus bus_;
    /// Its place in the list of the threads to demote. Null if that was full.
    std::atomic<int>* entry_ = nullptr;
    unsigned demotionsSeen_ = 0;
};

} // namespace fermata
