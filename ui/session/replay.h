#pragma once

#include "engine/live/reports/report.h"
#include "engine/performance.h"
#include "engine/take.h"

namespace fermata::ui {

/// Performs a score again from a take, and reports as a `Player` does. It has no clock or ports.
class Replay : private TraceSink {
public:
    Replay(Performance performance, std::vector<TakeLine> take)
        : performance_(std::move(performance)), take_(std::move(take)) {
        performance_.foresee(take_);
    }

    /// What happens after the last call, up to `time`.
    std::vector<Report> advanceTo(Time time);
    /// Drops the rest of the take, so that the next call ends the performance.
    void stop();

private:
    void record(TraceLine line) override { reports_.emplace_back(std::move(line)); }

    Performance performance_;
    std::vector<TakeLine> take_;
    std::size_t played_ = 0;
    Time reached_{};
    std::vector<Report> reports_;
};

} // namespace fermata::ui
