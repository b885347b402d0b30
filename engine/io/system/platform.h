#pragma once

#include "model/base/time.h"

#include <functional>
#include <memory>
#include <optional>
#include <span>

/// What real-time threads need of the operating system. Linux has its own calls for it, and
/// sockets serve elsewhere. Define `FERMATA_PORTABLE_CLOCK` to try those on Linux.
namespace fermata {

/// The steady clock, from an arbitrary zero.
Time clockNow();

/// Keeps the calling thread from taking the core of a thread that wakes it, where the system can.
void requestBackgroundPriority();

/// Has the allocator keep large blocks that are freed. Otherwise each step of a drag on a large
/// page would fetch its memory from the system afresh.
void keepFreedMemory();

/// One wait for input, a wake-up and a deadline together.
class Waiter {
public:
    /// Throws `std::system_error` if the process has no descriptors left.
    Waiter();
    ~Waiter();

    Waiter(const Waiter&) = delete;
    Waiter& operator=(const Waiter&) = delete;

    /// Ends the present wait, or else the next. Any thread, or a signal handler; it never blocks.
    void wake() const;

    /// Returns when one of `descriptors` is readable, on `wake`, or when `clockNow` reaches
    /// `deadline`. It sleeps to just short of the deadline, calls `beforeSpinning`, and spins the
    /// rest, heeding nothing else. For one thread.
    void wait(std::span<const int> descriptors, std::optional<Time> deadline,
              const std::function<void()>& beforeSpinning = {});

private:
    struct System;
    std::unique_ptr<System> system_;
};

} // namespace fermata
