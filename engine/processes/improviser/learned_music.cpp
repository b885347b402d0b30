#include "engine/processes/improviser/learned_music.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr Millis firstGap{500};

std::vector<Note> writtenNotesOf(const Score& score, const std::string& id) {
    std::vector<Note> notes;
    const Page& page = score.page.find(id) ? score.page : *score.templates;
    if (const auto index = page.find(id))
        for (const Process& process : page[*index].content->processes)
            if (const auto* written = std::get_if<NotesProcess>(&process))
                notes.insert(notes.end(), written->notes.begin(), written->notes.end());
    std::erase_if(notes, [](const Note& note) { return note.velocity == 0; });
    return notes;
}

} // namespace

void LearnedMusic::hear(const HeardNote& note, std::uint64_t input, ScoreTime now, double gamma) {
    if (std::exchange(lastInput_, input) == input)
        return;
    settle(now);
    PlayerState& player = byPlayer_[note.player];
    if (const auto held = player.held.extract(note.key)) {
        const auto& [slice, tone, struck] = held.mapped();
        // A key that is struck again was never released, and lasts as long as its slice.
        if (note.isRelease())
            slice->tones[tone].length = std::min<ScoreTime>(now - struck, longestTone);
    }
    if (note.isRelease())
        return;

    const Slice* before = player.latest;
    strike(player, {note.key, note.velocity, note.length}, now);
    players_.add(note.velocity);
    if (player.latest != before) {
        forming_.push_back({player.latest, now + chordWindow, gamma});
        nextBeat_ = now + player.latest->gap;
    }
}

void LearnedMusic::strike(PlayerState& player, Tone tone, ScoreTime now) {
    if (player.latest == nullptr || now - player.onset >= chordWindow) {
        const ScoreTime gap =
            player.latest ? std::min<ScoreTime>(now - player.onset, longestGap) : firstGap;
        if (player.latest)
            player.latest->gap = gap;
        player.latest = &slices_.emplace_back(Slice{.gap = gap});
        player.onset = now;
    }
    std::vector<Tone>& tones = player.latest->tones;
    auto same = std::ranges::find(tones, tone.key, &Tone::key);
    if (same == tones.end()) {
        same = tones.insert(same, tone);
        learned_.add(tone.velocity);
        ++noteCount_;
    }
    if (!tone.length)
        player.held[tone.key] = {player.latest, static_cast<std::size_t>(same - tones.begin()),
                                 now};
}

void LearnedMusic::prime(const Score& score, const ImproviserProcess& process) {
    for (const std::string& id : process.prime) {
        if (primers_.contains(id))
            continue;
        if (std::vector<Note> notes = writtenNotesOf(score, id); !notes.empty()) {
            primers_.insert(id);
            learnWritten(std::move(notes), process.settings[ImproviserProcess::Gamma]);
        }
    }
}

void LearnedMusic::learnWritten(std::vector<Note> notes, double gamma) {
    std::ranges::stable_sort(notes, {}, &Note::offset);
    const std::size_t first = slices_.size();
    PlayerState player;
    for (const Note& note : notes)
        strike(player, {note.key, note.velocity, note.duration}, note.offset);
    player.latest->gap = std::clamp(notes.back().duration, chordWindow, longestGap);
    for (std::size_t index = first; index < slices_.size(); ++index)
        learn(slices_[index], gamma);
}

void LearnedMusic::settle(ScoreTime now) {
    for (; !forming_.empty() && forming_.front().closes <= now; forming_.pop_front())
        learn(*forming_.front().slice, forming_.front().gamma);
}

void LearnedMusic::learn(const Slice& slice, double gamma) {
    Chord chord;
    for (const Tone& tone : slice.tones)
        chord.add(tone.key);
    oracle_.learn(chord, gamma);
    chords_.append(chord);
    learnedSlices_.push_back(&slice);
}

const LearnedMusic::Slice& LearnedMusic::sliceOf(FactorOracle::State state) const {
    return *learnedSlices_[static_cast<std::size_t>(state - 1)];
}

} // namespace fermata
