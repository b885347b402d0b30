#pragma once

#include "engine/core/instants/conditions.h"
#include "engine/core/trace/trace_writer.h"

#include <map>
#include <set>

namespace fermata {

/// Decides which of a score's reactions run, and when. What they then do is up to its owner.
class ReactionRunner {
public:
    /// Is given a reaction with its position in the score's list, and tells whether the piece
    /// changed.
    using CarryOut = std::function<bool(std::size_t, const Reaction&)>;

    ReactionRunner(PerformanceState& state, TraceWriter& writer);

    struct Outcome {
        /// The positions of the reactions that have had their chance.
        std::vector<std::size_t> spent;
        bool hasChanged = false;
    };

    /// Gives an input to the signals, and tells whether it concerned any.
    bool hear(const Input& input);
    /// Gives each reaction whose time has come its one chance, in file order.
    Outcome run(const CarryOut& carryOut);

    Signals signals;
    Conditions conditions;
    /// The positions of the reactions that have not had their chance, in order. Add to them only
    /// along with a rebuilt state.
    std::vector<std::size_t> pending;

private:
    /// Wakes the reactions that ask about what has changed since the last call.
    void wakeConcerned();
    void wake(std::span<const std::size_t> positions);
    void stir(std::span<const std::size_t> positions);
    void followCount();
    bool hasItsChance(std::size_t position, const CarryOut& carryOut, bool& hasChanged);

    PerformanceState& state_;
    TraceWriter& writer_;
    /// The pending reactions whose `when` may have changed since it was last asked.
    std::set<std::size_t> awake_;
    std::int64_t voiceCount_ = 0;
    /// The reactions that anything but `count()` has woken, and for each count that has been asked
    /// about, how many of them there were then. Only the later ones can have another answer for it.
    std::vector<std::size_t> stirred_;
    std::map<std::int64_t, std::size_t> countsAsked_;
};

} // namespace fermata
