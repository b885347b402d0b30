#pragma once

#include "engine/io/midi/systems/midi_system.h"

namespace fermata {

/// Passes messages on, and joins the pieces in which a system delivers a long SysEx. For one
/// thread.
class SysexAssembler {
public:
    static constexpr std::size_t longestSysex = 1 << 20;

    explicit SysexAssembler(MidiReceiver receiver) : receiver_(std::move(receiver)) {}

    void add(std::span<const unsigned char> bytes);
    /// Tells the receiver that something has been lost.
    void lose();

private:
    const MidiReceiver receiver_;
    /// A SysEx that has begun and not ended.
    MidiBytes unfinished_;
};

} // namespace fermata
