#include "engine/processes/notes/notes_run.h"

#include <algorithm>

namespace fermata {

NotesRun::NotesRun(const ProcessContext& /*context*/, const NotesProcess& process)
    : process_(process) {
    if (std::ranges::is_sorted(process.notes, {}, &Note::offset))
        return;
    for (const Note& note : process.notes)
        order_.push_back(&note);
    std::ranges::stable_sort(order_, {}, &Note::offset);
}

const Note* NotesRun::upcoming() const {
    if (played_ == process_.notes.size())
        return nullptr;
    return order_.empty() ? &process_.notes[played_] : order_[played_];
}

Message NotesRun::message(MessageType type, const Note& note) const {
    return {.type = type,
            .arguments = {note.channel, note.key,
                          type == MessageType::NoteOn ? note.velocity : note.release},
            .port = process_.output};
}

std::optional<ScoreTime> NotesRun::next() const {
    std::optional<ScoreTime> next;
    if (const Note* note = upcoming())
        next = note->offset;
    if (!sounding_.empty())
        next = std::min(next.value_or(ScoreTime::max()), sounding_.begin()->first);
    return next;
}

void NotesRun::release(ScoreTime now, const Send& send) {
    for (; !sounding_.empty() && sounding_.begin()->first <= now;
         sounding_.erase(sounding_.begin()))
        send(message(MessageType::NoteOff, *sounding_.begin()->second));
}

void NotesRun::play(ScoreTime now, const Send& send) {
    for (const Note* note = upcoming(); note != nullptr && note->offset <= now; note = upcoming()) {
        // A note of no length must not end the one that follows it on the same key.
        for (auto brief = sounding_.begin(); brief != sounding_.end() && brief->first <= now;
             ++brief)
            if (brief->second->key == note->key && brief->second->channel == note->channel) {
                send(message(MessageType::NoteOff, *brief->second));
                sounding_.erase(brief);
                break;
            }
        send(message(MessageType::NoteOn, *note));
        sounding_.emplace(note->offset + note->duration, note);
        ++played_;
    }
    release(now, send);
}

void NotesRun::skipThrough(ScoreTime time) {
    while (upcoming() != nullptr && upcoming()->offset <= time)
        ++played_;
}

void NotesRun::chase(const Send& send) const {
    for (const auto& [end, note] : sounding_)
        send(message(MessageType::NoteOn, *note));
}

void NotesRun::cut(ScoreTime /*now*/, const Send& send) {
    release(ScoreTime::max(), send);
}

} // namespace fermata
