#include "model/processes/solver/solver.h"

namespace fermata {

Result<void> SolverProcess::validate() const {
    const std::string longest = std::to_string(longestLimit.count()) + " ms";
    if (!problem.compiled)
        return failure("a solver needs a problem");
    if (pulse && (*pulse < Millis{1} || *pulse > latestDate))
        return failure("a pulse lasts at least 1 ms");
    if (limit < Millis{1} || limit > longestLimit)
        return failure("the time limit goes from 1 to " + longest);
    if (latency < Millis{0} || latency > longestLimit)
        return failure("the latency goes from 0 to " + longest);
    return validateNotePorts(listen, to);
}

} // namespace fermata
