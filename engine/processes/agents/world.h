#pragma once

#include "engine/processes/agents/facts.h"
#include "engine/processes/agents/stimulus.h"

namespace fermata::agents {

/// What a time unit starts from. It stays as it is while the unit runs.
struct Premises {
    const Program& program;
    const Memory& memory;
    const Stimulus& stimulus;
    /// From 0.
    std::int64_t unit = 0;
    Budget& budget;
};

/// All that the agents of one time unit can know.
struct World : Premises {
    explicit World(const Premises& premises) : Premises(premises) {}

    Store store{program, memory, budget};
    Facts facts{memory, store, budget};
};

} // namespace fermata::agents
