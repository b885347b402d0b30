#include "model/json/fields.h"
#include "model/json/json_text.h"
#include "model/processes/notes/notes.h"

namespace fermata {
namespace {

Note readNote(const Field& field) {
    const bool hasRelease = field.is<Json::List>() && field.items().size() == 6;
    const auto parts =
        field.tuple(hasRelease ? 6 : 5, "[offset, duration, key, velocity, channel]");
    return {.offset = parts[0].millis("a note's offset"),
            .duration = parts[1].millis("a note's duration"),
            .key = parts[2].whole(0, 127, "a note's key"),
            .velocity = parts[3].whole(0, 127, "a note's velocity"),
            .channel = parts[4].whole(1, 16, "a note's channel"),
            .release = hasRelease ? parts[5].whole(0, 127, "a note's release velocity") : 0};
}

std::string writeNote(const Note& note) {
    if (note.release != 0)
        return jsonWholes({note.offset.count(), note.duration.count(), note.key, note.velocity,
                           note.channel, note.release});
    return jsonWholes(
        {note.offset.count(), note.duration.count(), note.key, note.velocity, note.channel});
}

} // namespace

void readKeys(Fields& fields, NotesProcess& process) {
    for (const Field& note : fields["notes"].items())
        process.notes.push_back(readNote(note));
    process.output = fields["output"].text();
}

void writeKeys(RecordText& record, const NotesProcess& process) {
    record.addText("output", process.output).add("notes", jsonList(process.notes, writeNote));
}

} // namespace fermata
