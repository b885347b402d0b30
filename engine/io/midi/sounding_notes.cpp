#include "engine/io/midi/sounding_notes.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr unsigned char noteOff = 0x80;
constexpr unsigned char noteOn = 0x90;
constexpr unsigned char controller = 0xB0;
constexpr unsigned char bend = 0xE0;
/// Sustain, sostenuto and hold 2.
constexpr std::array<unsigned char, 3> holdingPedals{64, 66, 69};
constexpr unsigned char allSoundOff = 120;
constexpr unsigned char allNotesOff = 123;

MidiBytes zeroOf(unsigned char kind, std::size_t channel, std::size_t number) {
    return {static_cast<unsigned char>(kind | channel), static_cast<unsigned char>(number), 0};
}

} // namespace

void SoundingNotes::observe(const MidiBytes& bytes) {
    if (bytes.size() != 3)
        return;
    const int kind = bytes[0] & 0xF0;
    const std::size_t channel = bytes[0] & 0x0FU;
    if (kind == noteOn || kind == noteOff)
        keys_.at(channel).set(bytes[1], kind == noteOn && bytes[2] > 0);
    else if (kind == controller && std::ranges::count(holdingPedals, bytes[1]) > 0)
        pedals_.at(channel).set(bytes[1], bytes[2] >= 64);
}

std::vector<MidiBytes> SoundingNotes::releases() const {
    std::vector<MidiBytes> messages;
    for (std::size_t channel = 0; channel < channels; ++channel) {
        for (std::size_t key = 0; key < keys_[channel].size(); ++key)
            if (keys_[channel][key])
                messages.push_back(zeroOf(noteOff, channel, key));
        for (const unsigned char pedal : holdingPedals)
            if (pedals_[channel][pedal])
                messages.push_back(zeroOf(controller, channel, pedal));
    }
    return messages;
}

std::vector<MidiBytes> SoundingNotes::panic() {
    std::vector<MidiBytes> messages;
    for (std::size_t channel = 0; channel < channels; ++channel) {
        for (const unsigned char pedal : holdingPedals)
            messages.push_back(zeroOf(controller, channel, pedal));
        messages.push_back({static_cast<unsigned char>(bend | channel), 0, 0x40});
        for (const unsigned char order : {allNotesOff, allSoundOff})
            messages.push_back(zeroOf(controller, channel, order));
    }
    return messages;
}

} // namespace fermata
