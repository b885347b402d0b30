#pragma once

#include "model/messages/midi_codec.h"

#include <array>
#include <bitset>

namespace fermata {

/// What a device has been left playing. A performance ends its own notes, but cannot reach a device
/// that was unplugged or taken off the list meanwhile.
class SoundingNotes {
public:
    /// Takes note of a message that the device has received.
    void observe(const MidiBytes& bytes);
    /// The messages that end every note and lift every pedal that holds notes.
    std::vector<MidiBytes> releases() const;
    /// Those pedals up, the bend centred, all notes off and all sound off, on every channel.
    static std::vector<MidiBytes> panic();

private:
    static constexpr std::size_t channels = 16;

    std::array<std::bitset<128>, channels> keys_;
    std::array<std::bitset<128>, channels> pedals_;
};

} // namespace fermata
