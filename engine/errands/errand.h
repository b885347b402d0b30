#pragma once

#include "engine/errands/stopwatch.h"

#include <atomic>

namespace fermata {

/// Work that a process hands over because it is too slow for the timing thread. It owns all that it
/// reads, and keeps its own result, which must depend on nothing but that and the stopwatch.
class Errand {
public:
    enum class Stage {
        Pending,
        Done,
        /// Its patience ran out. Another thread may still be at work on it.
        Abandoned,
    };

    virtual ~Errand() = default;

    /// For any thread, once.
    virtual void work(Stopwatch& stopwatch) = 0;

    /// How long its process will wait.
    virtual Time patience() const = 0;

    /// For the performance's thread.
    Stage stage = Stage::Pending;
    /// Set once nobody wants the result. All its limits then pass.
    std::atomic<bool> isDropped = false;
};

} // namespace fermata
