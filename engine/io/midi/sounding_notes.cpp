#include "engine/io/midi/sounding_notes.h"

namespace fermata {
namespace {

constexpr unsigned char noteOff = 0x80;
constexpr unsigned char noteOn = 0x90;
constexpr unsigned char controller = 0xB0;
constexpr unsigned char sustain = 64;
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
    else if (kind == controller && bytes[1] == sustain)
        sustained_.set(channel, bytes[2] >= 64);
}

std::vector<MidiBytes> SoundingNotes::releases() const {
    std::vector<MidiBytes> messages;
    for (std::size_t channel = 0; channel < channels; ++channel) {
        for (std::size_t key = 0; key < keys_[channel].size(); ++key)
            if (keys_[channel][key])
                messages.push_back(zeroOf(noteOff, channel, key));
        if (sustained_[channel])
            messages.push_back(zeroOf(controller, channel, sustain));
    }
    return messages;
}

std::vector<MidiBytes> SoundingNotes::panic() {
    std::vector<MidiBytes> messages;
    for (std::size_t channel = 0; channel < channels; ++channel)
        for (const unsigned char number : {sustain, allNotesOff, allSoundOff})
            messages.push_back(zeroOf(controller, channel, number));
    return messages;
}

} // namespace fermata
