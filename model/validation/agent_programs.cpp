#include "model/validation/agent_programs.h"

#include "model/validation/mentions.h"

namespace fermata::agents {

std::vector<Hosted> programsIn(const Score& score) {
    std::vector<Hosted> programs;
    const auto look = [&](const Object& object) {
        for (const Process& process : object.content->processes)
            if (const auto* found = std::get_if<AgentsProcess>(&process);
                found && found->program.compiled)
                programs.push_back({object.id, *found->program.compiled});
    };
    std::ranges::for_each(score.page.objects, look);
    std::ranges::for_each(score.templates->objects, look);
    for (const Reaction& reaction : *score.reactions)
        for (const Edit& step : reaction.edits)
            if (const Object* object = objectIn(step))
                look(*object);
    return programs;
}

} // namespace fermata::agents
