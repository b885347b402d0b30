#pragma once

#include "engine/exchange/import/midi/midi_file.h"
#include "model/base/time.h"
#include "model/tempo.h"

#include <span>

namespace fermata::smf {

/// Tells the dates of tracks that play together.
class TempoMap {
public:
    /// `start` is the date of tick 0.
    TempoMap(const File& file, std::span<const Track> tracks, Tempo::Span start);

    Tempo::Span exactly(Tick tick) const;
    /// Each date is rounded on its own, so no error adds up.
    Millis dateOf(Tick tick) const { return std::chrono::round<Millis>(exactly(tick)); }

    /// The first tick of each bar that starts before `end`, up to `most` of them. A new metre
    /// starts a new bar. In SMPTE time there are none.
    std::vector<Tick> bars(Tick end, std::size_t most) const;
    /// The tempo and the metre, if they never change and a ruler can show them.
    std::optional<Tempo> steadyTempo() const;

private:
    struct Stretch {
        Tick from = 0;
        Tempo::Span date;
        Tempo::Span perTick;
    };

    int ticksPerQuarter_;
    std::vector<Stretch> stretches_;
    std::vector<At<Metre>> metres_;
};

} // namespace fermata::smf
