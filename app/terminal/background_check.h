#pragma once

#include "engine/check/check.h"
#include "engine/io/system/service_status.h"

#include <atomic>
#include <future>

namespace fermata::app {

/// Runs `check` on a thread of its own, for its usual time at most.
class BackgroundCheck {
public:
    explicit BackgroundCheck(Score score);
    ~BackgroundCheck() { cancel(); }
    BackgroundCheck(const BackgroundCheck&) = delete;
    BackgroundCheck& operator=(const BackgroundCheck&) = delete;

    /// It ends with what it has found so far.
    void cancel() { isCancelled_ = true; }
    /// `Failed` if it has found an error, with the first one.
    ServiceStatus status() const;

private:
    std::atomic<bool> isCancelled_ = false;
    /// Destroying it waits for the thread.
    std::shared_future<ServiceStatus> verdict_;
};

} // namespace fermata::app
