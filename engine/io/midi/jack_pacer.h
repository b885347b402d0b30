#pragma once

#include "engine/io/midi/jack_server.h"

namespace fermata {

/// Keeps RtMidi's JACK buffer from filling: RtMidi spins on a full one, for ever if the server has
/// died. For one thread at a time.
class JackPacer {
public:
    explicit JackPacer(const JackServer& server) : server_(server), markedCycle_(server.cycle()) {}
    /// Waits until all that was admitted has reached the other clients.
    ~JackPacer();

    JackPacer(const JackPacer&) = delete;
    JackPacer& operator=(const JackPacer&) = delete;

    /// Waits for room for a message. False if it can never fit, or the server has stalled or gone.
    bool admit(std::size_t bytes);

private:
    /// Waits until at most `bytes` may still be in the buffer.
    bool drainTo(std::size_t bytes);

    const JackServer& server_;
    std::uint32_t markedCycle_;
    /// What was admitted before the mark and since, and is not yet known to have left.
    std::size_t older_ = 0;
    std::size_t newer_ = 0;
};

} // namespace fermata
