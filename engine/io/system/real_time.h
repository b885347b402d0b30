#pragma once

#include "engine/io/system/service_status.h"

#include <memory>

namespace fermata {

/// The real-time priority of one thread, which works without it if it is refused. On Linux, no
/// thread that it starts inherits it.
///
/// If the system refuses, RealtimeKit is asked, from another thread. That service has a program
/// killed whose real-time thread computes for a fifth of a second on end. So such a thread is put
/// back to normal priority in good time, and has its own again a moment later.
class RealTimePriority {
public:
    RealTimePriority();
    ~RealTimePriority();

    RealTimePriority(const RealTimePriority&) = delete;
    RealTimePriority& operator=(const RealTimePriority&) = delete;

    /// Asks for it for the calling thread, once. It waits for no answer.
    void request();

    /// `Pending`, `Working` or `Failed`. It takes no lock that the thread itself takes.
    ServiceStatus status() const;

private:
    class Request;
    std::unique_ptr<Request> request_;
};

} // namespace fermata
