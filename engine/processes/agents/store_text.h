#pragma once

#include "engine/processes/agents/unit_state.h"

/// Variables, facts and stores, written as a program would write them.
namespace fermata::agents {

/// Such as `delta[3][60]`.
std::string nameOf(const Slot& slot, const Program& program);
/// A local variable that stands for itself has a serial number, as in `x'2`.
std::string textOf(const Value& value, const Program& program);
std::string textOf(const Ranges& set, const Program& program);

/// What is known of each variable that is shown, then the facts. Past `mostLines` it ends with `…`.
std::vector<std::string> describeStore(const UnitState& state, std::size_t mostLines);

} // namespace fermata::agents
