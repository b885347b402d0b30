#include "model/text/time_text.h"
#include "ui/forms/button_field.h"
#include "ui/forms/parsing.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/notes/piano_roll.h"

namespace fermata::ui {
namespace {

/// A field about the picked notes. It shows the first, and changes them all.
template <class Value, class Format, class Parse>
void addNoteField(SubjectForm<NotesProcess>& form, const PianoRoll& roll, const QString& label,
                  Value Note::* field, Format format, Parse parse) {
    const auto hasPick = [&roll](const NotesProcess& process) {
        return !roll.pickedNotes().empty() && *roll.pickedNotes().rbegin() < process.notes.size();
    };
    form.text(
        label, {},
        [=, &roll](const NotesProcess& process) {
            return hasPick(process) ? format(process.notes[*roll.pickedNotes().begin()].*field)
                                    : "";
        },
        [field, &roll, parse = std::move(parse)](NotesProcess& process, const std::string& text) {
            return parse(text).map([&](Value value) {
                for (const std::size_t index : roll.pickedNotes())
                    if (index < process.notes.size())
                        process.notes[index].*field = value;
            });
        });
    form.onlyIf(hasPick);
}

} // namespace

Form* PianoRoll::makeForm() {
    auto* form = selection().form<NotesProcess>();
    auto* buttons = new ButtonField;
    buttons->addSwitch(
        "Record", Glyph::Record, [this] { return isRecording(); },
        [this](bool on) { setRecording(on); });
    form->addField({}, buttons);
    form->explain("Adds the notes that you play on a MIDI input. Press it again to keep them.");
    form->text(
        "Output", "First MIDI", [](const NotesProcess& process) { return process.output; },
        [](NotesProcess& process, const std::string& name) {
            return assign(process.output, Result<std::string>{name});
        });
    const auto addWhole = [&](const QString& label, int Note::* field, int least, int most) {
        addNoteField(
            *form, *this, label, field, [](int value) { return std::to_string(value); },
            [=](const std::string& text) {
                return parseWhole(text, "A " + label.toLower().toStdString(), least, most);
            });
    };
    addWhole("Key", &Note::key, 0, 127);
    addWhole("Velocity", &Note::velocity, 0, 127);
    addWhole("Release", &Note::release, 0, 127);
    addWhole("Channel", &Note::channel, 1, 16);
    addNoteField(*form, *this, "At", &Note::offset, formatClock, parseClock);
    addNoteField(*form, *this, "Length", &Note::duration, formatClock, parseClock);
    return form;
}

} // namespace fermata::ui
