#include "engine/exchange/import/midi/part.h"

#include "model/text/names.h"

#include <algorithm>
#include <deque>

namespace fermata::smf {
namespace {

/// At one date, keys are let go first and struck last.
int sortKeyOf(const Message& message) {
    return message.type == MessageType::NoteOff ? 0 : message.type == MessageType::NoteOn ? 2 : 1;
}

} // namespace

std::string Part::title() const {
    return "track " + std::to_string(number) + (name.empty() ? "" : " " + inQuotes(name));
}

Part partOf(const Track& track, std::size_t number, const TempoMap& map, ScoreBuilder& builder) {
    Part part{track.name, number, map.dateOf(0), map.dateOf(track.end)};
    std::map<std::string, int> unread = track.unread;
    // The positions of the notes that are sounding, by channel and key.
    std::map<std::pair<int, int>, std::deque<std::size_t>> down;
    for (const auto& [tick, message] : track.messages) {
        const Millis date = map.dateOf(tick);
        if (!message.isNote()) {
            part.controls.push_back({date, message});
            continue;
        }
        const int channel = message.field(0);
        const int key = message.field(1);
        std::deque<std::size_t>& strikes = down[{channel, key}];
        if (message.type == MessageType::NoteOn && message.field(2) > 0) {
            strikes.push_back(part.notes.size());
            // It sounds to the end of its track, unless its note-off comes.
            part.notes.push_back(
                {date, map.dateOf(track.end) - date, key, message.field(2), channel});
            part.end = std::max(part.end, date + Millis{1});
        } else if (strikes.empty()) {
            ++unread["note-offs that end no note"];
        } else {
            Note& note = part.notes[strikes.front()];
            note.duration = date - note.offset;
            strikes.pop_front();
        }
    }
    if (!part.isSilent())
        part.end = std::max(part.end, part.start + Millis{1});
    for (const auto& [kind, count] : unread)
        builder.reportLoss(part.title() + ": left out " + kind + " (" + std::to_string(count) +
                           ")");
    return part;
}

std::map<std::size_t, Part> cut(const Part& part, std::span<const Millis> starts) {
    const auto sectionAt = [&](Millis date) {
        return static_cast<std::size_t>(std::ranges::upper_bound(starts, date) - starts.begin()) -
               1;
    };
    std::map<std::size_t, Part> pieces;
    const auto pieceAt = [&](Millis date) -> Part& {
        return pieces.try_emplace(sectionAt(date), Part{part.name, part.number}).first->second;
    };
    for (const DatedMessage& control : part.controls)
        pieceAt(control.date).controls.push_back(control);
    for (const Note& note : part.notes) {
        const Millis end = note.offset + note.duration;
        if (sectionAt(note.offset) == sectionAt(std::max(end - Millis{1}, note.offset))) {
            pieceAt(note.offset).notes.push_back(note);
            continue;
        }
        pieceAt(note.offset)
            .controls.push_back(
                {note.offset, {MessageType::NoteOn, {}, {note.channel, note.key, note.velocity}}});
        pieceAt(end - Millis{1})
            .controls.push_back({end, {MessageType::NoteOff, {}, {note.channel, note.key, 0}}});
    }
    for (auto& [section, piece] : pieces)
        std::ranges::stable_sort(piece.controls, {}, [](const DatedMessage& control) {
            return std::pair{control.date, sortKeyOf(control.message)};
        });
    return pieces;
}

} // namespace fermata::smf
