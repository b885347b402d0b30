#include "model/validation/possible_processes.h"

#include "model/validation/mentions.h"

#include <algorithm>

namespace fermata {

std::vector<PossibleProcess> possibleProcesses(const Score& score) {
    std::vector<PossibleProcess> found;
    const auto add = [&](const Object& object) {
        for (const Process& process : object.content->processes)
            found.push_back({object.id, process});
    };
    std::ranges::for_each(score.page.objects, add);
    std::ranges::for_each(score.templates->objects, add);
    for (const Reaction& reaction : *score.reactions)
        for (const Edit& step : reaction.edits)
            if (const Object* object = objectIn(step))
                add(*object);
    return found;
}

} // namespace fermata
