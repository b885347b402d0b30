#pragma once

#include "model/processes/agents/agents.h"
#include "model/processes/curve/curve.h"
#include "model/processes/improviser/improviser.h"
#include "model/processes/notes/notes.h"
#include "model/processes/solver/solver.h"

#include <variant>

namespace fermata {

/// What a texture does between its start and its end. Each type has its word in files (`type`), and
/// can `validate` itself and list its `destinations`. See model/file/processes for how it is saved,
/// and engine/processes for how it is played.
using Process =
    std::variant<NotesProcess, CurveProcess, ImproviserProcess, SolverProcess, AgentsProcess>;

/// The inputs that a process listens to.
std::vector<Trigger> sourcesOf(const Process& process);

} // namespace fermata
