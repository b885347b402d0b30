#pragma once

#include "engine/options.h"
#include "engine/status.h"
#include "engine/trace.h"

#include <span>

namespace fermata {

class PerformanceMachine;
class WorkerPool;
struct TakeLine;

/// The name that `WorkerPool` was released under.
using Crew = WorkerPool;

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

    /// Has `workers` do the slow work of solvers and agents. Its outcomes must then be given as
    /// inputs.
    void use(WorkerPool& workers);
    /// Tells it of the inputs that it will be given, so that slow work ends as it did when they
    /// were recorded. Without either of these, such work takes no time. See `JobDispatcher`.
    void foresee(std::span<const TakeLine> take);

    /// Time has reached `time`: finishes every instant up to and including it.
    void advanceTo(Time time, TraceSink& trace);

    /// `message` came at `time`, which must be later than every instant finished so far. Several
    /// inputs may share an instant, which stays open until time is advanced to it or past it.
    void input(Time time, const Message& message, TraceSink& trace);

    /// When `advanceTo` next has work to do, or nothing if only an input can move the piece on.
    std::optional<Time> nextTime() const;

    /// Whether the score has ended or was stopped. Nothing is left sounding then.
    bool finished() const;

    /// Whether, without an input, nothing more will happen but loops repeating themselves and
    /// processes playing on for ever.
    bool isOnlyLooping() const;

    /// Writes a `waiting` line for each armed event.
    void reportWaiting(TraceSink& trace) const;

    /// Whether a condition holds now. Fails on a division by zero or an overflow.
    Result<bool> holds(const Term& condition);

    /// Takes time in proportion to the cues that it lists, not to the score.
    Status status() const;

    /// For the engine's own use: it is not part of the released interface.
    PerformanceMachine& machine() { return *machine_; }

private:
    explicit Performance(std::unique_ptr<PerformanceMachine> machine);

    std::unique_ptr<PerformanceMachine> machine_;
};

} // namespace fermata
