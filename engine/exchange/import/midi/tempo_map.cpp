#include "engine/exchange/import/midi/tempo_map.h"

#include <algorithm>
#include <cmath>

namespace fermata::smf {
namespace {

constexpr int defaultTempo = 500'000;

/// The changes that `tracks` make to a value, in order of time and starting at tick 0.
template <class Value>
std::vector<At<Value>> changesOf(std::span<const Track> tracks,
                                 std::vector<At<Value>> Track::* list, Value initial) {
    std::vector<At<Value>> all{{0, initial}};
    for (const Track& track : tracks)
        all.insert(all.end(), (track.*list).begin(), (track.*list).end());
    std::ranges::stable_sort(all, {}, &At<Value>::tick);

    std::vector<At<Value>> changes;
    for (const At<Value>& change : all) {
        if (!changes.empty() && changes.back().tick == change.tick)
            changes.pop_back();
        if (changes.empty() || changes.back().value != change.value)
            changes.push_back(change);
    }
    return changes;
}

} // namespace

TempoMap::TempoMap(const File& file, std::span<const Track> tracks, Tempo::Span start)
    : ticksPerQuarter_(file.ticksPerQuarter), metres_(changesOf(tracks, &Track::metres, Metre{})) {
    if (ticksPerQuarter_ == 0) {
        stretches_.push_back({0, start, Tempo::Span{1000 / file.ticksPerSecond}});
        return;
    }
    for (const auto& [tick, tempo] : changesOf(tracks, &Track::tempos, defaultTempo))
        stretches_.push_back({tick, stretches_.empty() ? start : exactly(tick),
                              Tempo::Span{Time{tempo}} / ticksPerQuarter_});
}

Tempo::Span TempoMap::exactly(Tick tick) const {
    const Stretch& stretch =
        *std::prev(std::ranges::upper_bound(stretches_, tick, {}, &Stretch::from));
    return stretch.date + static_cast<double>(tick - stretch.from) * stretch.perTick;
}

std::vector<Tick> TempoMap::bars(Tick end, std::size_t most) const {
    std::vector<Tick> bars;
    for (std::size_t i = 0; i < metres_.size() && ticksPerQuarter_ > 0; ++i) {
        const auto& [from, metre] = metres_[i];
        const Tick until = i + 1 < metres_.size() ? std::min(metres_[i + 1].tick, end) : end;
        const Tick wholeNotes = Tick{4} * ticksPerQuarter_ * metre.beats;
        for (Tick bar = 0; from + bar * wholeNotes / metre.unit < until && bars.size() < most;
             ++bar)
            bars.push_back(from + bar * wholeNotes / metre.unit);
    }
    return bars;
}

std::optional<Tempo> TempoMap::steadyTempo() const {
    if (ticksPerQuarter_ == 0 || stretches_.size() > 1 || metres_.size() > 1)
        return std::nullopt;
    const double bpm = std::chrono::minutes{1} / (stretches_.front().perTick * ticksPerQuarter_);
    const auto [beats, unit] = metres_.front().value;
    if (bpm < Tempo::slowest || bpm > Tempo::fastest || std::max(beats, unit) > Tempo::mostBeats)
        return std::nullopt;
    return Tempo{std::round(bpm * 1000) / 1000, beats, unit};
}

} // namespace fermata::smf
