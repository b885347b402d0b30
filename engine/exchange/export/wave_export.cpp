#include "engine/exchange/export/wave_export.h"

#include "engine/exchange/sound/synthesizer.h"

#include <algorithm>
#include <cmath>

namespace fermata {
namespace {

using Frames = std::chrono::duration<std::int64_t, std::ratio<1, Synthesizer::sampleRate>>;

constexpr std::int64_t bytesPerFrame = 4;
constexpr std::chrono::seconds tail{2};
/// Each output has one of its own, so that their channels stay apart. Any further ones share.
constexpr std::size_t mostSynthesizers = 16;
/// The format counts its bytes in 32 bits.
constexpr std::chrono::hours longestWave{6};

std::string littleEndian(std::int64_t number, int size) {
    std::string bytes;
    for (int shift = 0; shift < 8 * size; shift += 8)
        bytes += static_cast<char>(number >> shift);
    return bytes;
}

std::string waveHeader(Frames length) {
    const std::string format = littleEndian(1, 2) /* PCM */ + littleEndian(2, 2) /* channels */ +
                               littleEndian(Synthesizer::sampleRate, 4) +
                               littleEndian(Synthesizer::sampleRate * bytesPerFrame, 4) +
                               littleEndian(bytesPerFrame, 2) + littleEndian(16, 2) /* bits */;
    const std::int64_t size = length.count() * bytesPerFrame;
    const std::string chunks =
        "WAVEfmt " + littleEndian(std::ssize(format), 4) + format + "data" + littleEndian(size, 4);
    return "RIFF" + littleEndian(std::ssize(chunks) + size, 4) + chunks;
}

/// Rounds off the peaks of a loud passage, which would otherwise clip.
float limited(float sample) {
    constexpr float knee = 0.8F;
    const float excess = std::abs(sample) - knee;
    return excess <= 0 ? sample
                       : std::copysign(knee + (1 - knee) * std::tanh(excess / (1 - knee)), sample);
}

std::string nextFrames(std::span<Synthesizer> synthesizers, Frames count) {
    std::vector<float> samples(2 * static_cast<std::size_t>(count.count()));
    std::vector<float> ofOne(samples.size());
    for (Synthesizer& synthesizer : synthesizers) {
        synthesizer.render(ofOne);
        std::ranges::transform(samples, ofOne, samples.begin(), std::plus{});
    }
    std::string bytes;
    bytes.reserve(2 * samples.size());
    for (const float sample : samples)
        bytes += littleEndian(std::lrint(limited(sample) * 32767), 2);
    return bytes;
}

} // namespace

Result<void> writeWaveFile(const RenderedPerformance& rendered,
                           const std::filesystem::path& soundFont, const Append& append,
                           const ProgressCallback& progress) {
    if (rendered.length > longestWave)
        return failure("a WAV file holds up to 6 hours: stop the performance with --until");
    std::vector<Synthesizer> synthesizers;
    while (synthesizers.size() <
           std::clamp<std::size_t>(rendered.instruments, 1, mostSynthesizers)) {
        auto synthesizer = Synthesizer::open(soundFont);
        if (!synthesizer)
            return tl::make_unexpected(synthesizer.error());
        synthesizers.push_back(std::move(*synthesizer));
    }

    const Frames length = std::chrono::ceil<Frames>(rendered.length) + tail;
    bool isWritten = append(waveHeader(length));
    auto next = rendered.midi.begin();
    const auto due = [&] {
        return next == rendered.midi.end() ? length : std::chrono::round<Frames>(next->time);
    };
    for (Frames now{}; now < length && isWritten;) {
        if (!progress(std::chrono::duration<double>{now} / length))
            return cancelled();
        for (; due() <= now; ++next)
            synthesizers[rendered.voices[next->voice].instrument % mostSynthesizers].play(
                next->bytes);
        const Frames count = std::min<Frames>(due() - now, Millis{100});
        isWritten = append(nextFrames(synthesizers, count));
        now += count;
    }
    return {};
}

} // namespace fermata
