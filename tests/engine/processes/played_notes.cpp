#include "tests/engine/processes/played_notes.h"

#include "model/file/score_file.h"
#include "tests/model/scratch_folder.h"

#include <algorithm>
#include <sstream>

namespace fermata::test {

std::vector<PlayedNote> notesOf(const Transcript& trace, std::string_view id) {
    std::vector<PlayedNote> notes;
    for (const TraceLine& line : trace.lines) {
        if (line.word != Word::Send || line.message->type == MessageType::Program)
            continue;
        const std::vector<Argument>& fields = line.message->arguments;
        const int key = std::get<std::int32_t>(fields.at(fields.size() - 2));
        const int velocity = std::get<std::int32_t>(fields.back());
        if (velocity > 0 && line.id == id)
            notes.push_back({line.time, std::nullopt, key, velocity});
        for (PlayedNote& note : notes)
            if (velocity == 0 && note.key == key && !note.length)
                note.length = line.time - note.start;
    }
    return notes;
}

std::vector<int> keysOf(const std::vector<PlayedNote>& notes) {
    std::vector<int> keys(notes.size());
    std::ranges::transform(notes, keys.begin(), &PlayedNote::key);
    return keys;
}

bool isAnyHanging(const std::vector<PlayedNote>& notes) {
    return std::ranges::any_of(notes, [](const PlayedNote& note) { return !note.length; });
}

std::string melody(const std::vector<int>& keys, int start, int velocity, int channel) {
    std::ostringstream take;
    for (const int key : keys) {
        take << start << " note_on " << channel << ' ' << key << ' ' << velocity << '\n'
             << start + 150 << " note_off " << channel << ' ' << key << " 0\n";
        start += 200;
    }
    return take.str();
}

Score piece(const std::string& name) {
    return loadScore(sourcePath("scores/").toStdString() + name + ".fermata").value().score;
}

} // namespace fermata::test
