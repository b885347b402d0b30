#pragma once

#include "engine/core/jobs/stopwatch.h"

#include <atomic>
#include <optional>

namespace fermata {

/// Work that is too slow for the timing thread. It owns all that it reads, and keeps its own
/// result, which must depend on nothing but that and the stopwatch.
class Job {
public:
    enum class Stage {
        Pending,
        Done,
        /// Its time limit passed. Another thread may still be at work on it.
        Abandoned,
    };

    virtual ~Job() = default;

    /// For any thread, once.
    virtual void work(Stopwatch& stopwatch) = 0;
    /// How long the performance will wait for it, if not for ever.
    virtual std::optional<Time> timeLimit() const { return std::nullopt; }

    /// As far as the performance has been told. For its thread.
    Stage stage = Stage::Pending;
    /// Set by the worker once `work` has returned. The result may then be read.
    std::atomic<bool> isFinished = false;
    /// Set once nobody wants the result. Every limit of its stopwatch then passes.
    std::atomic<bool> isCancelled = false;
};

} // namespace fermata
