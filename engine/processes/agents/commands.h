#pragma once

#include "engine/processes/agents/report.h"
#include "engine/processes/agents/value.h"

namespace fermata::agents {

/// Adds what a told command, such as `into(f, a)` or `fire(pedal)`, asks of the score.
Result<void> addCommand(Effects& effects, const Fact& command, const Program& program);

} // namespace fermata::agents
