#include "engine/status.h"

#include "engine/core/state/score_clock.h"

#include <algorithm>

namespace fermata {

Time Status::positionAt(Time later) const {
    if (paused || finished || later <= time)
        return position;
    return position + ScoreClock{{}, speed}.positionAt(later - time).atWrittenSpeed();
}

Millis Status::dateAt(Time later) const {
    return std::chrono::floor<Millis>(std::min(date + (positionAt(later) - position), dateLimit));
}

} // namespace fermata
