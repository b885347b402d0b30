#pragma once

#include "engine/io/system/lock_free_queue.h"
#include "engine/live/reports/report.h"

#include <atomic>

namespace fermata {

/// Carries reports from the timing thread to the owner. If the owner falls far behind, reports are
/// dropped and counted: notices first, then inputs, then the trace, but never a performance's end.
class ReportQueue {
public:
    explicit ReportQueue(std::size_t capacity = 500'000) : capacity_(capacity) {}

    /// For the timing thread. It never waits.
    void post(Report report);

    /// For the owner: what has been posted, then a notice of what was left out. Waits up to
    /// `timeout` if nothing has. `now` is any steady clock, by which floods of notices are
    /// thinned.
    std::vector<Report> collect(Time now, Millis timeout = {});

private:
    const std::size_t capacity_;
    LockFreeQueue<Report> queue_;
    std::atomic<std::uint64_t> lostReports_ = 0;
    std::atomic<std::uint64_t> hiddenNotices_ = 0;

    Time secondBegan_{};
    int noticesThisSecond_ = 0;
};

} // namespace fermata
