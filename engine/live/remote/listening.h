#pragma once

#include "engine/io/connection/port_status.h"
#include "engine/options.h"
#include "model/score.h"

#include <functional>

/// What a score listens for, and on which ports.
namespace fermata {

/// Whether the trigger of a cue, a signal, a remote mapping or a process passes `test`.
bool anyTrigger(const Score& score, const std::function<bool(const Trigger&)>& test);

/// Whether the piece would miss this port: it was chosen by name, or the score uses its protocol.
bool needsPort(const Score& score, const PortStatus& status);

/// The cues that will wait when it is played with `options`, in page order.
std::vector<const Object*> cuesToCome(const Score& score, const PerformanceOptions& options);

/// The triggers of the first of those, and of any others at its date.
std::vector<Trigger> openingTriggers(const Score& score, const PerformanceOptions& options);

} // namespace fermata
