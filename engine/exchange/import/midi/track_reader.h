#pragma once

#include "engine/exchange/import/midi/bytes.h"
#include "engine/exchange/import/midi/midi_file.h"

namespace fermata::smf {

struct TrackRead {
    Track track;
    /// How many bytes it took, and whether the last of them were an end-of-track event.
    std::size_t size = 0;
    bool hasEnded = false;
};

/// Reads events up to the end of the track or of `bytes`. `events` counts those of the whole file,
/// which are limited. An error names the byte.
Result<TrackRead> readTrack(Bytes bytes, std::size_t& events);

} // namespace fermata::smf
