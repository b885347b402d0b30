#include "engine/reactions/reactor.h"

#include <numeric>

namespace fermata {

Reactor::Reactor(const Situation& situation, Outlet& outlet)
    : signals(situation.piece->score->signals), conditions(situation, signals),
      pending(situation.piece->score->reactions->size()), situation_(situation), outlet_(outlet) {
    std::iota(pending.begin(), pending.end(), std::size_t{0});
}

bool Reactor::run(const CarryOut& carryOut) {
    bool hasChanged = false;
    for (const std::size_t position : std::exchange(pending, {})) {
        // A change replaces the score, so it is kept alive for the while.
        const auto score = situation_.piece->score;
        const Reaction& reaction = (*score->reactions)[position];
        Result<bool> runs = conditions.holds(reaction.when.root());
        if (runs == false) {
            pending.push_back(position);
            continue;
        }
        if (runs && reaction.provided)
            runs = conditions.holds(reaction.provided->root());
        if (!runs)
            outlet_.say(Word::Refused, reaction.id, runs.error().message);
        else if (*runs)
            hasChanged = carryOut(position, reaction) || hasChanged;
    }
    return hasChanged;
}

} // namespace fermata
