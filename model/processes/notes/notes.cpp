#include "model/processes/notes/notes.h"

namespace fermata {

Result<void> NotesProcess::validate() const {
    const auto within = [](int value, int low, int high) { return value >= low && value <= high; };
    for (const Note& note : notes)
        if (note.offset < Millis{0} || note.duration < Millis{0} || !within(note.key, 0, 127) ||
            !within(note.velocity, 0, 127) || !within(note.release, 0, 127) ||
            !within(note.channel, 1, 16))
            return failure("a note has times from 0, a key and velocities from 0 to 127, and a "
                           "channel from 1 to 16");
    return {};
}

} // namespace fermata
