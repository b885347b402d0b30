#include "engine/processes/run.h"

#include "engine/processes/agents_run.h"
#include "engine/processes/curve_run.h"
#include "engine/processes/improviser_run.h"
#include "engine/processes/notes_run.h"
#include "engine/processes/solver_run.h"
#include "model/overloaded.h"

namespace fermata {

std::unique_ptr<Run> startRun(const Shared<Content>& content, std::size_t index, const Seat& seat) {
    using Started = std::unique_ptr<Run>;
    return std::visit(Overloaded{[&](const NotesProcess& notes) -> Started {
                                     return std::make_unique<NotesRun>(content, notes);
                                 },
                                 [&](const CurveProcess& curve) -> Started {
                                     return std::make_unique<CurveRun>(content, curve);
                                 },
                                 [&](const ImproviserProcess& improviser) -> Started {
                                     return std::make_unique<ImproviserRun>(seat, content,
                                                                            improviser);
                                 },
                                 [&](const SolverProcess& solver) -> Started {
                                     return std::make_unique<SolverRun>(seat, content, solver);
                                 },
                                 [&](const AgentsProcess& agents) -> Started {
                                     return std::make_unique<AgentsRun>(seat, agents);
                                 }},
                      content->processes[index]);
}

} // namespace fermata
