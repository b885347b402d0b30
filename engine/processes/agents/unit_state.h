#pragma once

#include "engine/processes/agents/facts.h"
#include "engine/processes/agents/stimulus.h"

namespace fermata::agents {

/// What a time unit starts from. It stays as it is while the unit runs.
struct UnitInputs {
    const Program& program;
    const Memory& memory;
    const Stimulus& stimulus;
    /// From 0.
    std::int64_t unit = 0;
    Budget& budget;
};

/// What the agents of one time unit can read: its inputs, and its store and facts so far.
struct UnitState : UnitInputs {
    explicit UnitState(const UnitInputs& inputs) : UnitInputs(inputs) {}

    Store store{program, memory, budget};
    Facts facts{memory, store, budget};
};

} // namespace fermata::agents
