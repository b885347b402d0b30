#include "engine/processes/run.h"

#include "engine/processes/curve_run.h"
#include "engine/processes/notes_run.h"
#include "model/overloaded.h"

namespace fermata {

std::unique_ptr<Run> startRun(const Shared<Content>& content, std::size_t index) {
    using Started = std::unique_ptr<Run>;
    return std::visit(Overloaded{[&](const NotesProcess& notes) -> Started {
                                     return std::make_unique<NotesRun>(content, notes);
                                 },
                                 [&](const CurveProcess& curve) -> Started {
                                     return std::make_unique<CurveRun>(content, curve);
                                 }},
                      content->processes[index]);
}

} // namespace fermata
