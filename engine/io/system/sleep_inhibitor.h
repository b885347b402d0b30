#pragma once

#include "engine/io/system/service_status.h"

#include <memory>

namespace fermata {

/// While it lives, the computer neither goes to sleep nor blanks its screen, which a piece played
/// by pedal would otherwise let it do.
///
/// It asks on a thread of its own, so neither making one nor destroying it waits for an answer.
class SleepInhibitor {
public:
    SleepInhibitor();
    ~SleepInhibitor();

    SleepInhibitor(const SleepInhibitor&) = delete;
    SleepInhibitor& operator=(const SleepInhibitor&) = delete;

    /// `Pending` at first. Then `Working`, or `Failed` with what may still happen and why. Any
    /// thread but the timing thread.
    ServiceStatus status() const;

private:
    class Request;
    std::unique_ptr<Request> request_;
};

} // namespace fermata
