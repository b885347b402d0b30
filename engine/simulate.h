#pragma once

#include "engine/performance.h"
#include "engine/take.h"

#include <span>

namespace fermata {

/// Runs a performance on a virtual clock until it finishes, reaches `until`, or has nothing left to
/// do but wait for an input that the take does not hold.
void simulate(Performance& performance, std::span<const TakeLine> take, TraceSink& trace,
              std::optional<Time> until = {});

} // namespace fermata
