#pragma once

#include "model/processes/common/note_ports.h"
#include "ui/forms/parsing.h"
#include "ui/forms/subject_form.h"

/// The fields that the processes which hear and play notes have in common.
namespace fermata::ui {

template <class Listener>
void addTarget(SubjectForm<Listener>& form) {
    form.text(
        "Plays to", {}, [](const Listener& process) { return formatMessage(process.to); },
        [](Listener& process, const std::string& text) {
            return assign(process.to, parseNoteTarget(text));
        });
    form.explain("A message without its key and velocity:\nnote_on 2\npiano: note_on 1\n/voice");
}

template <class Pulsed>
void addPulse(SubjectForm<Pulsed>& form, const QString& withoutOne) {
    form.text(
        "Pulse", withoutOne,
        [](const Pulsed& process) { return formatOptionalClock(process.pulse); },
        [](Pulsed& process, const std::string& text) {
            return assign(process.pulse, parseOptionalClock(text));
        });
}

template <class Listener>
void addNotePorts(SubjectForm<Listener>& form) {
    form.lines(
        "Hears", "Nothing",
        [](const Listener& process) { return formatLines(process.listen, formatTrigger); },
        [](Listener& process, const std::string& text) {
            return assign(process.listen, parseLines<Trigger>(text, parseNoteSource));
        });
    form.explain(
        "One source to a line, without its key and velocity:\nnote_on 1\nkeys: note_on *\n/note");
    addTarget(form);
}

} // namespace fermata::ui
