#include "model/processes/agents/agents.h"

#include "model/processes/agents/program.h"

namespace fermata {

Result<void> AgentsProcess::validate() const {
    if (!program.compiled)
        return failure("agents need a program");
    if (pulse && (*pulse < Millis{1} || *pulse > latestDate))
        return failure("a pulse lasts at least 1 ms");
    if (latency < Millis{0} || latency > longestLatency)
        return failure("the latency goes from 0 to " + std::to_string(longestLatency.count()) +
                       " ms");
    return validateNotePorts({}, to);
}

std::vector<Destination> AgentsProcess::destinations() const {
    std::vector<Destination> all;
    if (program.compiled)
        for (const agents::Statement& statement : program.compiled->statements) {
            if (const auto* send = std::get_if<agents::Send>(&statement.action))
                all.push_back(destinationOf(send->message));
            else if (std::holds_alternative<agents::Play>(statement.action))
                all.push_back(destinationOf(to));
        }
    return all;
}

std::vector<Trigger> AgentsProcess::sources() const {
    std::vector<Trigger> all;
    if (program.compiled)
        for (const agents::Predicate& predicate : program.compiled->predicates)
            all.insert(all.end(), predicate.sources.begin(), predicate.sources.end());
    return all;
}

std::vector<Reference> AgentsProcess::references() const {
    using Role = agents::Mention::Role;
    using Target = Reference::Target;
    std::vector<Reference> all;
    if (!program.compiled)
        return all;
    std::set<std::pair<Role, std::string_view>> listed;
    for (const agents::Mention& mention : program.compiled->mentions)
        if (mention.role != Role::Other && listed.emplace(mention.role, mention.name).second)
            all.push_back({mention.role == Role::Box      ? Target::Object
                           : mention.role == Role::Signal ? Target::Signal
                                                          : Target::Template,
                           mention.name, "program: " + placeInWords(mention.line, mention.column)});
    return all;
}

void AgentsProcess::renameObject(const std::string& id, const std::string& newId) {
    program = agents::withBoxRenamed(program, id, newId);
}

bool AgentsProcess::changesScore() const {
    return program.compiled && program.compiled->changesScore();
}

std::vector<MadeBox> AgentsProcess::boxesMade() const {
    return program.compiled ? program.compiled->boxesMade : std::vector<MadeBox>{};
}

} // namespace fermata
