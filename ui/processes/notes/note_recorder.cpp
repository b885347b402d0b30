#include "ui/processes/notes/note_recorder.h"

#include <algorithm>

namespace fermata::ui {

template <class Predicate>
void NoteRecorder::end(Millis offset, const Predicate& isOver) {
    std::erase_if(held_, [&](const auto& entry) {
        Note& note = notes_[entry.second.note];
        note.duration = std::max(offset - note.offset, Millis{1});
        return isOver(note.channel, note.key, entry.second);
    });
}

void NoteRecorder::hear(const Message& message, Millis offset) {
    constexpr int sustainPedal = 64;
    if (!message.isMidi() || message.arguments.size() != 3)
        return;
    const std::pair key{message.field(0), message.field(1)};
    if (message.type == MessageType::NoteOn && message.field(2) > 0) {
        end(offset, [&](int channel, int number, const Held&) {
            return std::pair{channel, number} == key;
        });
        held_[key] = {notes_.size()};
        notes_.push_back({offset, Millis{1}, key.second, message.field(2), key.first});
        return;
    }
    const bool isRelease =
        message.type == MessageType::NoteOn || message.type == MessageType::NoteOff;
    if (isRelease && held_.contains(key))
        held_[key].isKeyDown = false;
    if (message.type == MessageType::Controller && key.second == sustainPedal)
        isSustained_[key.first] = message.field(2) >= 64;
    end(offset, [this](int channel, int, const Held& held) {
        return !held.isKeyDown && !isSustained_[channel];
    });
}

std::vector<Note> NoteRecorder::notes(Millis now) const {
    std::vector<Note> notes = notes_;
    for (const auto& [key, held] : held_)
        notes[held.note].duration = std::max(now - notes[held.note].offset, Millis{1});
    return notes;
}

} // namespace fermata::ui
