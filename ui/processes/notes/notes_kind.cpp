#include "ui/processes/notes/notes_kind.h"

#include "ui/base/text.h"
#include "ui/look/theme.h"
#include "ui/processes/common/miniature_frame.h"
#include "ui/processes/notes/piano_roll.h"

namespace fermata::ui {
namespace {

QString summariseNotes(const Process& process) {
    const auto& notes = std::get<NotesProcess>(process);
    return "Notes: " + QString::number(notes.notes.size()) +
           (notes.output.empty() ? "" : ", to " + toQt(notes.output));
}

void paintNotesMiniature(const MiniatureFrame& frame, const Process& process) {
    const auto& notes = std::get<NotesProcess>(process);
    if (notes.notes.empty())
        return;
    constexpr double thickness = 2.5;
    const auto [lowest, highest] = std::ranges::minmax(notes.notes, {}, &Note::key);
    const double middle = (lowest.key + highest.key) / 2.0;
    const double height = frame.height - thickness;
    const double step = height / std::max(highest.key - lowest.key, 7);
    for (const Note& note : notes.notes) {
        const double left = frame.x(note.offset);
        const double right = frame.x(note.offset + note.duration);
        if (note.offset < frame.length && right >= frame.exposed.left() - 1 &&
            left <= frame.exposed.right())
            frame.painter.fillRect(QRectF{left, frame.top + height / 2 - (note.key - middle) * step,
                                          std::max(right - left - 1, 1.0), thickness},
                                   translucent(frame.colour, 0.7F));
    }
}

double legibleWidthOfNotes(const Process& process) {
    constexpr double perNote = 4;
    return perNote * static_cast<double>(std::get<NotesProcess>(process).notes.size());
}

} // namespace

ProcessKind notesKind() {
    return {.noun = "notes",
            .make = [](const Object&) { return Process{NotesProcess{}}; },
            .summarise = summariseNotes,
            .makeView = newView<PianoRoll>,
            .paintMiniature = paintNotesMiniature,
            .legibleWidth = legibleWidthOfNotes};
}

} // namespace fermata::ui
