#pragma once

#include "engine/processes/agents/unit_state.h"

namespace fermata::agents {

/// `agent` is an `always`. If all it does is to tell plain things that no later store can change,
/// such as `always tell S[i] = 0`, they go into `memory`. Tells whether all did, so that the agent
/// need never run again.
bool memorizeTells(const Agent& agent, UnitState& state, Memory& memory);

/// Drops what `memory` has of local variables that none of `reachable` stands for.
void forgetLocals(Memory& memory, const Program& program, std::span<const Values* const> reachable);

} // namespace fermata::agents
