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

} // namespace fermata
