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
    /// Lets go of the driver and ends all notes. The instruments and controllers stay as they are.
    void stopSounding();

    /// How many blocks of sound the driver has taken, if it is one that lets them be counted.
    std::optional<std::uint64_t> blocksTaken() const;
    /// Whether FluidSynth has met an error since `soundOn`, as when its sound server goes.
    bool hasMetAnError() const;

private:
    struct Parts;
    explicit Synthesizer(std::unique_ptr<Parts> parts);

    std::unique_ptr<Parts> parts_;
};

} // namespace fermata
