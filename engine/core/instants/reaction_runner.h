#pragma once

#include "engine/core/instants/conditions.h"
#include "engine/core/trace/trace_writer.h"

namespace fermata {

/// Decides which of a score's reactions run, and when. What they then do is up to its owner.
class ReactionRunner {
public:
    /// Is given a reaction with its position in the score's list, and tells whether the piece
    /// changed.
    using CarryOut = std::function<bool(std::size_t, const Reaction&)>;

    ReactionRunner(const PerformanceState& state, TraceWriter& writer);

    /// Gives each reaction whose time has come its one chance, in file order. Tells whether the
    /// piece changed.
    bool run(const CarryOut& carryOut);

    Signals signals;
    Conditions conditions;
    /// The positions of the reactions that have not had their chance, in order.
    std::vector<std::size_t> pending;

private:
    const PerformanceState& state_;
    TraceWriter& writer_;
};

} // namespace fermata
