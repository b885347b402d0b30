#pragma once

#include "engine/processes/agents/unit_state.h"

namespace fermata::agents {

/// A constraint that an agent has added to the store.
struct Told {
    Agent agent;
    const Term* constraint = nullptr;
};

/// Finds a few of `tells` that cannot all hold, though any fewer of them can, and puts them in
/// words. `tells` are in their order, and the store failed in a job of `last`.
std::string explainClash(const UnitInputs& inputs, std::span<const Told> tells,
                         const Statement& last);

} // namespace fermata::agents
