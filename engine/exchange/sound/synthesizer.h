#pragma once

#include "model/messages/midi_codec.h"

#include <filesystem>
#include <memory>

namespace fermata {

/// A General MIDI synthesizer: FluidSynth, playing one SoundFont. It prints nothing.
class Synthesizer {
public:
    static constexpr int sampleRate = 48'000;

    /// An empty path stands for the file that `FERMATA_SOUNDFONT` names, or else the system's.
    static Result<Synthesizer> open(const std::filesystem::path& soundFont);

    Synthesizer(Synthesizer&&) noexcept;
    Synthesizer& operator=(Synthesizer&&) noexcept;
    ~Synthesizer();

    /// Any thread. It takes effect within 64 frames.
    void play(const MidiBytes& message);

    /// Fills `samples` with the next frames, left and right in turn. Not after `soundOn`.
    void render(std::span<float> samples);

    /// Starts sounding through one of FluidSynth's drivers, and tells whether that worked.
    bool soundOn(const std::string& driver);

private:
    struct Parts;
    explicit Synthesizer(std::unique_ptr<Parts> parts);

    std::unique_ptr<Parts> parts_;
};

} // namespace fermata
