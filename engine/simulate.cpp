#include "engine/simulate.h"

namespace fermata {

void simulate(Performance& performance, std::span<const TakeLine> take, TraceSink& trace,
              std::optional<Time> until) {
    const Time limit = until.value_or(Time::max());
    performance.foresee(take);
    for (const TakeLine& line : take) {
        if (line.time > limit) {
            performance.advanceTo(limit, trace);
            return;
        }
        performance.input(line.time, line.message, trace);
    }
    for (auto next = performance.nextTime(); next; next = performance.nextTime()) {
        if (*next > limit)
            return;
        if (!until && performance.isOnlyLooping())
            break;
        performance.advanceTo(*next, trace);
    }
    performance.reportWaiting(trace);
}

} // namespace fermata
