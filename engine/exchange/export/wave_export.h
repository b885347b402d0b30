#pragma once

#include "engine/exchange/export/rendered_performance.h"
#include "model/file/text_file.h"

namespace fermata {

/// Writes a WAV file of the MIDI as the preview synthesizer plays it: stereo, 16 bits, 48 kHz, with
/// two more seconds for the last notes to die away. An empty `soundFont` is the usual one.
Result<void> writeWaveFile(const RenderedPerformance& rendered,
                           const std::filesystem::path& soundFont, const Append& append,
                           const ProgressCallback& progress);

} // namespace fermata
