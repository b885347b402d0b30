#pragma once

#include "engine/exchange/import/ossia/values.h"
#include "model/processes/curve/curve.h"

namespace fermata::ossia {

struct Shape {
    std::vector<Breakpoint> points;
    /// Whether some segment is of a kind that is not known, and was made straight.
    bool isStraightened = false;
};

/// The breakpoints of an automation that lasts `duration`. They follow its powers and easings to
/// within a 400th of its range.
Shape readShape(const Field& automation, Millis duration, int version);

} // namespace fermata::ossia
