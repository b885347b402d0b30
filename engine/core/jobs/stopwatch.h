#pragma once

#include "model/base/time.h"

#include <cstdint>
#include <functional>
#include <vector>

namespace fermata {

/// All that a job may know of time: whether a limit has passed. Work that is otherwise
/// deterministic looks at it in the same order in every run, so a list of the looks that found a
/// limit passed is enough to replay it exactly.
class Stopwatch {
public:
    using Marks = std::vector<std::int32_t>;

    class Limit {
    public:
        explicit Limit(Time sinceBegun) : at_(sinceBegun) {}
        bool wasFoundPassed() const { return hasPassed_; }

    private:
        friend class Stopwatch;
        Time at_;
        std::int64_t nextLook_ = 0;
        bool hasPassed_ = false;
    };

    /// For simulations: time passes as effort is spent, at about the pace of a laptop.
    Stopwatch() = default;
    /// `clock` gives the time since the job was begun.
    explicit Stopwatch(std::function<Time()> clock) : clock_(std::move(clock)) {}
    /// Limits pass just where they did in the run that left `marks`.
    explicit Stopwatch(Marks marks) : recorded_(std::move(marks)), isReplaying_(true) {}

    Limit limitIn(Time span) const { return Limit{elapsed() + span}; }

    /// Counts `effort`, of which one is about a tenth of a microsecond's work, and looks at the
    /// time now and then.
    bool hasPassed(Limit& limit, int effort) {
        effort_ += effort;
        return limit.hasPassed_ || (effort_ >= limit.nextLook_ && look(limit));
    }

    const Marks& marks() const { return marks_; }

private:
    Time elapsed() const;
    bool look(Limit& limit);

    std::function<Time()> clock_;
    Marks recorded_;
    bool isReplaying_ = false;
    std::int64_t effort_ = 0;
    std::int32_t looks_ = 0;
    Marks marks_;
};

} // namespace fermata
