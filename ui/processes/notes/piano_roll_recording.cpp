#include "model/edits/apply.h"
#include "ui/base/text.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/notes/piano_roll.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

namespace fermata::ui {
namespace {

/// Adds notes to one process of a texture, and lengthens the texture to hold them if it can.
void keepRecording(Session& session, const std::string& id, std::size_t position,
                   const std::vector<Note>& notes) {
    const Object* found = session.shown().find(id);
    if (!found || found->kind != Kind::Texture) {
        session.refuse({"the texture " + id + ", which was being recorded into, is gone."});
        return;
    }
    Object box = *found;
    std::vector<Process>& processes = box.content.edit().processes;
    const bool isThere =
        position < processes.size() && std::holds_alternative<NotesProcess>(processes[position]);
    auto& kept = std::get<NotesProcess>(isThere ? processes[position]
                                                : processes.emplace_back(NotesProcess{}))
                     .notes;
    Millis reach{};
    for (const Note& note : notes) {
        kept.push_back(note);
        reach = std::max(reach, note.offset + note.duration);
    }
    std::vector<Edit> edits{edit::Set{box}};
    if (const edit::Resize longer{id, reach}; reach > box.duration && !box.loop &&
                                              !session.isPlaying() &&
                                              applyEdit(session.shown().score(), longer))
        edits.emplace_back(longer);
    session.apply("Record into " + toQt(id), std::move(edits));
}

} // namespace

void PianoRoll::setRecording(bool recording) {
    if (recording == isRecording() || (recording && !selection().as<NotesProcess>()))
        return;
    selection().session().transport().setFastPolling(recording);
    if (recording) {
        recorder_.emplace();
        recordedInto_ = {selection().texture()->id, selection().position()};
        recordingFrames_.start(30);
    } else {
        const std::vector<Note> notes = recorder_->notes(recordingOffset());
        recorder_.reset();
        recordingFrames_.stop();
        if (!notes.empty())
            keepRecording(selection().session(), recordedInto_.first, recordedInto_.second, notes);
    }
    Q_EMIT picked();
    update();
}

Millis PianoRoll::recordingOffset() const {
    if (!recordingClock_.isValid())
        return recordedFrom_;
    const Transport& transport = selection().session().transport();
    const Millis elapsed{recordingClock_.elapsed()};
    return recordedFrom_ + (transport.isPlaying()
                                ? std::chrono::round<Millis>(elapsed * transport.status().speed)
                                : elapsed);
}

void PianoRoll::record(const Message& message) {
    if (!recorder_ || !selection().texture())
        return;
    if (recorder_->isEmpty()) {
        const Millis cursor = selection().session().cursor() - selection().texture()->start;
        recordedFrom_ =
            playhead().value_or(cursor > Millis{} && cursor < length() ? cursor : Millis{});
        recordingClock_.start();
    }
    recorder_->hear(message, recordingOffset());
}

} // namespace fermata::ui
