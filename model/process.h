#pragma once

#include "model/processes/agents/agents.h"
#include "model/processes/common/references.h"
#include "model/processes/curve/curve.h"
#include "model/processes/improviser/improviser.h"
#include "model/processes/notes/notes.h"
#include "model/processes/solver/solver.h"

#include <variant>

namespace fermata {

/// What a texture does between its start and its end.
///
/// To the model, a type of process is one folder under model/processes and one entry here. It has
/// its word in files (`type`), `extras`, `validate()`, `destinations()` and `==`, and the free
/// functions `readKeys` and `writeKeys`. See engine/processes for how it is played.
using Process =
    std::variant<NotesProcess, CurveProcess, ImproviserProcess, SolverProcess, AgentsProcess>;

// Each of these uses a member that a type may leave out, if it has nothing to say.

/// `sources()`: the inputs that it listens to.
std::vector<Trigger> sourcesOf(const Process& process);

/// `references()`: the objects, templates and signals that it names, each once.
std::vector<Reference> referencesOf(const Process& process);

/// `renameObject(id, newId)`: the process after an object's id has changed, if that changes it.
std::optional<Process> withObjectRenamed(const Process& process, const std::string& id,
                                         const std::string& newId);

/// `changesScore()`: whether it may edit the score or fire an event as it plays.
bool changesScore(const Process& process);

/// `boxesMade()`: the boxes that it may make, as far as their ids are known beforehand.
std::vector<MadeBox> boxesMadeBy(const Process& process);

/// `hasWrittenNotes`: whether it holds notes that an improviser can be primed with.
bool hasWrittenNotes(const Process& process);

} // namespace fermata
