#include "engine/exchange/export/midi_export.h"

#include "engine/exchange/midi/meta_event.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace fermata {
namespace {

using smf::MetaEvent;

std::string bigEndian(std::int64_t number, int size) {
    std::string bytes;
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8)
        bytes += static_cast<char>(number >> shift);
    return bytes;
}

/// Seven bits to a byte, with the top bit set in all but the last.
std::string quantity(std::int64_t number) {
    std::string bytes(1, static_cast<char>(number & 0x7F));
    while ((number >>= 7) > 0)
        bytes.insert(bytes.begin(), static_cast<char>(number | 0x80));
    return bytes;
}

/// The score's tempo, so that its bars are bars in a sequencer, with ticks of 0.5 ms or less.
struct TickScale {
    explicit TickScale(const std::optional<Tempo>& written) {
        constexpr double slowest = 4; // A tempo has three bytes.
        if (!written || written->bpm < slowest)
            return;
        tempo = *written;
        quarter = Time{std::llround(60e6 / tempo.bpm)};
        ticksPerQuarter = 960 * (1 + (quarter - Time{1}) / Millis{480});
    }

    std::int64_t tickAt(Time time) const {
        return (time * ticksPerQuarter + quarter / 2) / quarter;
    }

    Tempo tempo;
    Time quarter{500'000};
    std::int64_t ticksPerQuarter = 1000;
};

class TrackWriter {
public:
    void add(std::int64_t tick, MetaEvent type, const std::string& data) {
        add(tick, std::string{'\xFF', static_cast<char>(type)} + quantity(std::ssize(data)) + data);
    }

    void add(std::int64_t tick, const MidiBytes& message) {
        std::string event{message.begin(), message.end()};
        if (message.front() == 0xF0)
            event.insert(1, quantity(std::ssize(message) - 1));
        add(tick, event);
    }

    std::string chunk(std::int64_t end) {
        add(end, MetaEvent::EndOfTrack, {});
        return "MTrk" + bigEndian(std::ssize(events_), 4) + events_;
    }

private:
    void add(std::int64_t tick, const std::string& event) {
        constexpr std::int64_t longestDelay = 0x0FFF'FFFF;
        while (tick - tick_ > longestDelay)
            add(tick_ + longestDelay, MetaEvent::Text, {});
        events_ += quantity(tick - tick_) + event;
        tick_ = tick;
    }

    std::string events_;
    std::int64_t tick_ = 0;
};

TrackWriter tempoTrackOf(const RenderedPerformance& rendered, const TickScale& scale) {
    constexpr char clocksPerClick = 24;
    constexpr char thirtySecondsPerQuarter = 8;
    const auto power = static_cast<char>(std::countr_zero(static_cast<unsigned>(scale.tempo.unit)));
    TrackWriter track;
    track.add(0, MetaEvent::TrackName, rendered.score.title);
    track.add(0, MetaEvent::SetTempo, bigEndian(scale.quarter.count(), 3));
    track.add(
        0, MetaEvent::TimeSignature,
        {static_cast<char>(scale.tempo.beats), power, clocksPerClick, thirtySecondsPerQuarter});
    for (const RenderedPerformance::Firing& firing : rendered.firings)
        track.add(scale.tickAt(firing.time), MetaEvent::Marker, firing.name);
    return track;
}

TrackWriter trackFor(const RenderedPerformance::Voice& voice, bool namesPort) {
    const std::string channel =
        voice.channel == 0 ? "SysEx" : "Channel " + std::to_string(voice.channel);
    TrackWriter track;
    track.add(0, MetaEvent::TrackName, voice.name.empty() ? channel : voice.name);
    if (!voice.output.empty())
        track.add(0, MetaEvent::DeviceName, voice.output);
    if (namesPort)
        track.add(0, MetaEvent::Port, std::string(1, static_cast<char>(voice.instrument % 128)));
    return track;
}

} // namespace

std::string writeMidiFile(const RenderedPerformance& rendered) {
    const TickScale scale{rendered.score.tempo};
    const std::vector<RenderedPerformance::Voice>& voices = rendered.voices;
    std::vector<TrackWriter> tracks;
    tracks.reserve(voices.size());
    for (const RenderedPerformance::Voice& voice : voices)
        tracks.push_back(trackFor(voice, rendered.instruments > 1));
    for (const RenderedPerformance::Sent& sent : rendered.midi)
        tracks[sent.voice].add(scale.tickAt(sent.time), sent.bytes);

    // SysEx comes first, since it may reset what the channels then set.
    std::vector<std::size_t> order(voices.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, {}, [&](std::size_t voice) { return voices[voice].channel; });

    const std::int64_t end = scale.tickAt(rendered.length);
    std::string file = "MThd" + bigEndian(6, 4) + bigEndian(1, 2) +
                       bigEndian(std::ssize(tracks) + 1, 2) + bigEndian(scale.ticksPerQuarter, 2) +
                       tempoTrackOf(rendered, scale).chunk(end);
    for (const std::size_t voice : order)
        file += tracks[voice].chunk(end);
    return file;
}

} // namespace fermata
