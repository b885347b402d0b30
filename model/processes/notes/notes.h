#pragma once

#include "model/base/extras.h"
#include "model/base/result.h"
#include "model/base/time.h"
#include "model/json/forward.h"
#include "model/ports/destination.h"

namespace fermata {

struct Note {
    /// From the start of the box.
    Millis offset{};
    Millis duration{1};
    int key = 60;
    int velocity = 100;
    int channel = 1;
    /// The velocity of its note-off.
    int release = 0;
    bool operator==(const Note&) const = default;
};

/// Plays written MIDI notes, which may be in any order.
struct NotesProcess {
    static constexpr std::string_view type = "notes";
    static constexpr bool hasWrittenNotes = true;

    std::vector<Note> notes;
    /// The name of the output; empty for the first MIDI one.
    std::string output;
    Extras extras;

    Result<void> validate() const;
    std::vector<Destination> destinations() const { return {{Protocol::Midi, output}}; }
    bool operator==(const NotesProcess&) const = default;
};

void readKeys(Fields& fields, NotesProcess& process);
void writeKeys(RecordText& record, const NotesProcess& process);

} // namespace fermata
