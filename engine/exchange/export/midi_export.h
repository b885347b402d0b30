#pragma once

#include "engine/exchange/export/rendered_performance.h"

namespace fermata {

/// A Standard MIDI file of format 1. The first track has the title, the tempo and a marker for each
/// cue; then comes a track for each voice. Every time is within a quarter of a millisecond.
std::string writeMidiFile(const RenderedPerformance& rendered);

} // namespace fermata
