#include "engine/exchange/import/midi/part.h"

#include "model/messages/midi_meaning.h"
#include "model/text/names.h"

#include <algorithm>
#include <deque>
#include <set>
#include <tuple>

namespace fermata::smf {
namespace {

/// Collects one part, a message at a time.
class NotePairer {
public:
    /// A note that is never released sounds until `end`, the end of its track.
    NotePairer(Part part, Turn end)
        : part_(std::move(part)), trackEnd_(part_.end), lastTurn_(end) {}

    /// False for a note-off that ends no note.
    bool add(Millis date, const Message& message, Turn turn) {
        if (!message.isNote()) {
            part_.controls.push_back({date, message, turn});
            part_.controls.back().message.port = part_.output;
            return true;
        }
        std::deque<std::size_t>& strikes = down_[{message.field(0), message.field(1)}];
        if (strikesKey(message)) {
            strikes.push_back(part_.notes.size());
            part_.notes.push_back(
                {{date, trackEnd_ - date, message.field(1), message.field(2), message.field(0)},
                 turn,
                 lastTurn_});
            part_.end = std::max(part_.end, date + Millis{1});
            return true;
        }
        if (strikes.empty())
            return false;
        release(strikes, date, message.field(2), turn);
        return true;
    }

    Part finish() && {
        if (!part_.isSilent())
            part_.end = std::max(part_.end, part_.start + Millis{1});
        return std::move(part_);
    }

private:
    void release(std::deque<std::size_t>& strikes, Millis date, int velocity, Turn turn) {
        PartNote& oldest = part_.notes[strikes.front()];
        strikes.pop_front();
        oldest.note.duration = date - oldest.note.offset;
        oldest.note.release = velocity;
        oldest.off = turn;
        // If its key has just been struck again, it is let go first, or that note would be cut.
        for (auto next = strikes.rbegin();
             next != strikes.rend() && part_.notes[*next].note.offset == date; ++next) {
            oldest.off = part_.notes[*next].on;
            --oldest.off.position;
        }
    }

    Part part_;
    Millis trackEnd_;
    Turn lastTurn_;
    /// The positions of the notes that are sounding, by channel and key.
    std::map<std::pair<int, int>, std::deque<std::size_t>> down_;
};

} // namespace

std::map<int, std::string> outputsOfPorts(const File& file) {
    std::map<int, std::string> outputs;
    std::set<int> played;
    for (const Track& track : file.tracks)
        for (const TrackMessage& one : track.messages) {
            outputs.try_emplace(one.port);
            if (one.message.type != MessageType::Sysex)
                played.insert(one.port);
        }
    // A track that only sets an instrument up often names no port, and means the first in use.
    for (auto& [port, name] : outputs)
        if (played.size() > 1)
            name = "port" + std::to_string((played.contains(port) ? port : *played.begin()) + 1);
    return outputs;
}

std::vector<Part> partsOf(const Track& track, std::size_t number, const TempoMap& map,
                          const std::map<int, std::string>& outputs, ScoreBuilder& builder) {
    const Part empty{track.name, number, map.dateOf(0), map.dateOf(track.end)};
    const Turn end{track.end, number, 2 * track.messages.size() + 2};
    std::map<std::string, int> unread = track.unread;
    std::map<std::string, NotePairer> pairers;
    for (std::size_t position = 0; const auto& [tick, port, message] : track.messages) {
        auto pairer = pairers.find(outputs.at(port));
        if (pairer == pairers.end()) {
            Part part = empty;
            part.output = outputs.at(port);
            pairer = pairers.try_emplace(outputs.at(port), std::move(part), end).first;
        }
        position += 2;
        if (!pairer->second.add(map.dateOf(tick), message, {tick, number, position}))
            ++unread["note-offs that end no note"];
    }
    for (const auto& [kind, count] : unread)
        builder.reportLoss(empty.title() + ": left out " + kind + " (" + std::to_string(count) +
                           ")");

    std::vector<Part> parts;
    parts.reserve(pairers.size());
    for (auto& [output, pairer] : pairers)
        parts.push_back(std::move(pairer).finish());
    return parts.empty() ? std::vector{empty} : parts;
}

std::string Part::title() const {
    return "track " + std::to_string(number) + (name.empty() ? "" : " " + inQuotes(name));
}

std::map<std::size_t, Part> cut(const Part& part, std::span<const Millis> starts) {
    const auto sectionAt = [&](Millis date) {
        return static_cast<std::size_t>(std::ranges::upper_bound(starts, date) - starts.begin()) -
               1;
    };
    std::map<std::size_t, Part> pieces;
    const auto pieceAt = [&](Millis date) -> Part& {
        return pieces
            .try_emplace(sectionAt(date),
                         Part{part.name, part.number, part.start, part.end, part.output})
            .first->second;
    };
    const auto lastDateOf = [](const Note& note) {
        return note.offset + std::max(note.duration - Millis{1}, Millis{0});
    };

    // The strikes of one key at one date keep their order only if all are sent in the same way.
    std::set<std::tuple<Millis, int, int>> asMessages;
    for (const auto& [note, on, off, mustBeMessages] : part.notes)
        if (mustBeMessages || sectionAt(note.offset) != sectionAt(lastDateOf(note)))
            asMessages.emplace(note.offset, note.channel, note.key);

    for (const DatedMessage& control : part.controls)
        pieceAt(control.date).controls.push_back(control);
    for (const PartNote& one : part.notes) {
        const Note& note = one.note;
        if (!asMessages.contains({note.offset, note.channel, note.key})) {
            pieceAt(note.offset).notes.push_back(one);
            continue;
        }
        const Millis end = note.offset + note.duration;
        pieceAt(note.offset)
            .controls.push_back(
                {note.offset,
                 {MessageType::NoteOn, {}, {note.channel, note.key, note.velocity}, part.output},
                 one.on});
        // One that a pedal must catch goes with that pedal, even into the next section.
        pieceAt(one.mustBeMessages ? end : lastDateOf(note))
            .controls.push_back(
                {end,
                 {MessageType::NoteOff, {}, {note.channel, note.key, note.release}, part.output},
                 one.off});
    }
    for (auto& [section, piece] : pieces)
        std::ranges::stable_sort(piece.controls, {}, &DatedMessage::turn);
    return pieces;
}

} // namespace fermata::smf
