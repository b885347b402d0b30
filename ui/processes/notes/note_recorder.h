#pragma once

#include "model/messages/message.h"
#include "model/processes/notes/notes.h"

#include <map>

namespace fermata::ui {

/// Turns the keys that a player presses and lets go into notes. The sustain pedal lengthens them.
class NoteRecorder {
public:
    /// Offsets must not go back.
    void hear(const Message& message, Millis offset);

    /// In the order in which they began. Those still held last until `now`.
    std::vector<Note> notes(Millis now) const;
    bool isEmpty() const { return notes_.empty(); }

private:
    struct Held {
        std::size_t note = 0;
        bool isKeyDown = true;
    };

    /// Ends the held notes for which `isOver(channel, key, held)` is true.
    template <class Predicate>
    void end(Millis offset, const Predicate& isOver);

    std::vector<Note> notes_;
    /// By channel and key.
    std::map<std::pair<int, int>, Held> held_;
    std::map<int, bool> isSustained_;
};

} // namespace fermata::ui
