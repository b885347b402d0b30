#include "engine/core/instants/reaction_runner.h"

#include <numeric>

namespace fermata {

ReactionRunner::ReactionRunner(const PerformanceState& state, TraceWriter& writer)
    : signals(state.compiled->score->signals), conditions(state, signals),
      pending(state.compiled->score->reactions->size()), state_(state), writer_(writer) {
    std::iota(pending.begin(), pending.end(), std::size_t{0});
}

bool ReactionRunner::run(const CarryOut& carryOut) {
    bool hasChanged = false;
    for (const std::size_t position : std::exchange(pending, {})) {
        // A change replaces the score, so it is kept alive for the while.
        const auto score = state_.compiled->score;
        const Reaction& reaction = (*score->reactions)[position];
        Result<bool> runs = conditions.holds(reaction.when.root());
        if (runs == false) {
            pending.push_back(position);
            continue;
        }
        if (runs && reaction.provided)
            runs = conditions.holds(reaction.provided->root());
        if (!runs)
            writer_.say(Word::Refused, reaction.id, runs.error().message);
        else if (*runs)
            hasChanged = carryOut(position, reaction) || hasChanged;
    }
    return hasChanged;
}

} // namespace fermata
