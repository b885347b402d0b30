#pragma once

#include "model/extras.h"
#include "model/time.h"

#include <variant>

namespace fermata {

struct Note {
    /// From the start of the box.
    Millis offset{};
    Millis duration{1};
    int key = 60;
    int velocity = 100;
    int channel = 1;
    bool operator==(const Note&) const = default;
};

/// Plays written MIDI notes, which may be in any order.
struct NotesProcess {
    std::vector<Note> notes;
    /// The name of the output; empty for the first MIDI one.
    std::string output;
    Extras extras;
    bool operator==(const NotesProcess&) const = default;
};

/// What a texture does between its start and its end.
using Process = std::variant<NotesProcess>;

} // namespace fermata
