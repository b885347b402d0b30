#include "model/text/time_text.h"
#include "ui/forms/parsing.h"
#include "ui/forms/table_field.h"
#include "ui/inspector/sections.h"

#include <algorithm>

namespace fermata::ui {
namespace {

bool playsNotes(const Process& process) {
    return std::holds_alternative<NotesProcess>(process);
}

/// Its first `notes` process; an empty one if it has none.
NotesProcess notesOf(const Object& object) {
    const auto found = std::ranges::find_if(object.content->processes, playsNotes);
    return found == object.content->processes.end() ? NotesProcess{}
                                                    : std::get<NotesProcess>(*found);
}

void setNotes(Object& object, NotesProcess process) {
    std::vector<Process>& processes = object.content.edit().processes;
    const auto found = std::ranges::find_if(processes, playsNotes);
    if (found == processes.end())
        processes.emplace_back(std::move(process));
    else if (process.notes.empty())
        processes.erase(found);
    else
        *found = std::move(process);
}

std::vector<std::string> cellsOf(const Note& note) {
    return {formatClock(note.offset), formatClock(note.duration), std::to_string(note.key),
            std::to_string(note.velocity), std::to_string(note.channel)};
}

Result<Note> parseNote(const std::vector<std::string>& cells) {
    Note note;
    for (const auto& field :
         {assign(note.offset, parseClock(cells[0])), assign(note.duration, parseClock(cells[1])),
          assign(note.key, parseWhole(cells[2], "A key", 0, 127)),
          assign(note.velocity, parseWhole(cells[3], "A velocity", 0, 127)),
          assign(note.channel, parseWhole(cells[4], "A channel", 1, 16))})
        if (!field)
            return tl::make_unexpected(field.error());

    return note;
}

Rows readNotes(const Object& object) {
    Rows rows;
    std::ranges::transform(notesOf(object).notes, std::back_inserter(rows), cellsOf);
    return rows;
}

Result<void> writeNotes(Object& object, const Rows& rows) {
    NotesProcess process = notesOf(object);
    process.notes.clear();
    for (const auto& cells : rows)
        if (auto read = assign(process.notes.emplace_back(), parseNote(cells)); !read)
            return failure("Note " + std::to_string(process.notes.size()) + ": " +
                           read.error().message);
    setNotes(object, std::move(process));
    return {};
}

/// A note like the last one, straight after it.
Note nextNote(const Object& object) {
    const std::vector<Note> notes = notesOf(object).notes;
    if (notes.empty())
        return {.duration = Millis{500}};
    Note note = notes.back();
    note.offset += note.duration;
    return note;
}

} // namespace

Form* notesSection(Session& session) {
    auto* form = objectForm(session, "Notes", {Kind::Texture});
    form->addField({}, new TableField{"note",
                                      {"At", "Length", "Key", "Vel.", "Ch."},
                                      form->access<Rows>("notes", readNotes, writeNotes),
                                      [form] { return cellsOf(nextNote(form->subject())); }});
    form->text(
        "Output", "The first MIDI output",
        [](const Object& object) { return notesOf(object).output; },
        [](Object& object, const std::string& name) {
            NotesProcess process = notesOf(object);
            process.output = name;
            setNotes(object, std::move(process));
            return Result<void>{};
        });
    form->onlyIf([](const Object& object) {
        return std::ranges::any_of(object.content->processes, playsNotes);
    });
    return form;
}

} // namespace fermata::ui
