#pragma once

#include "engine/core/instants/sequencer.h"
#include "engine/core/playback/silent_run.h"

namespace fermata {

/// Brings the receivers to the state that a silent run would have left them in. It puts back what
/// an earlier segment changed, and sends the latest of each value, the starts of the boxes in
/// progress, their curves, and the notes that should be sounding.
///
/// Call it just before the first instant is played, since an edit may come until then.
void chaseState(SilentRun& run, PerformanceState& state, Sequencer& sequencer, TraceWriter& writer);

} // namespace fermata
