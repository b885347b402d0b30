#pragma once

#include "engine/options.h"
#include "engine/status.h"
#include "engine/trace.h"

namespace fermata {

/// One performance of a score: a deterministic machine with two entries, `advanceTo` and `input`,
/// and one exit, the trace. It has no clock and no ports. Times count from Play and never go back.
/// Any thread may use it, one at a time.
class Performance {
public:
    /// Compiles the score. Nothing happens until time reaches 0. Fails on unfit options.
    static Result<Performance> prepare(Score score, const PerformanceOptions& options = {});

    Performance(Performance&&) noexcept;
    Performance& operator=(Performance&&) noexcept;
    ~Performance();

    /// Time has reached `time`: finishes every instant up to and including it.
    void advanceTo(Time time, TraceSink& trace);

    /// `message` came at `time`, which must be later than every instant finished so far. Several
    /// inputs may share an instant, which stays open until time is advanced to it or past it.
    void input(Time time, const Message& message, TraceSink& trace);

    /// When `advanceTo` next has work to do, or nothing if only an input can move the piece on.
    std::optional<Time> nextTime() const;

    /// Whether the score has ended or was stopped. Nothing is left sounding then.
    bool finished() const;

    /// Whether, without an input, nothing more will happen but loops repeating themselves for ever.
    bool isOnlyLooping() const;

    /// Writes a `waiting` line for each armed event.
    void reportWaiting(TraceSink& trace) const;

    /// Whether a condition holds now. Fails on a division by zero or an overflow.
    Result<bool> holds(const Term& condition);

    /// Takes time in proportion to the cues that it lists, not to the score.
    Status status() const;

private:
    class Machine;
    explicit Performance(std::unique_ptr<Machine> machine);

    std::unique_ptr<Machine> machine_;
};

} // namespace fermata
