#include "ui/processes/listening/settings.h"

#include "ui/forms/parsing.h"
#include "ui/processes/process_slot.h"

namespace fermata::ui {
namespace {

struct KnobWords {
    const char* name;
    const char* letter;
    const char* tip;
};

constexpr std::array<KnobWords, ImproviserProcess::knobs.size()> knobWords{
    {{"Jumps", "α",
      "How readily it jumps to another place with the same context.\nAt 0 it keeps to the links of "
      "its own state."},
     {"Wear", "β",
      "Multiplies the weight of each link that it takes.\nBelow 1 it avoids repeating itself."},
     {"Novelty", "γ", "The weight of a newly learned link, as a multiple of its state's total."},
     {"Memory", "τ",
      "How many notes it averages to follow the player's dynamics.\nAt 0 it plays them as it "
      "learned them."}}};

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

void addKnob(SubjectForm<ImproviserProcess>& form, std::size_t knob) {
    const QString label =
        QString{"%1 (%2)"}.arg(knobWords.at(knob).name, knobWords.at(knob).letter);
    form.text(
        label, {},
        [knob](const ImproviserProcess& process) {
            return QString::number(process.settings.at(knob)).toStdString();
        },
        [knob](ImproviserProcess& process, const std::string& text) {
            return assign(process.settings.at(knob), parseNumber(text));
        });
    form.explain(knobWords.at(knob).tip);
}

void addKnobControl(SubjectForm<ImproviserProcess>& form, std::size_t knob) {
    const QString name = toQt(ImproviserProcess::knobs.at(knob).name);
    form.text(
        QString{knobWords.at(knob).letter} + " follows", "Only /ID/" + name,
        [knob](const ImproviserProcess& process) {
            const auto& control = process.controls.at(knob);
            return control ? formatTrigger(*control) : "";
        },
        [knob](ImproviserProcess& process, const std::string& text) {
            process.controls.at(knob).reset();
            return isBlank(text) ? Result<void>{}
                                 : assign(process.controls.at(knob), parseKnobControl(text));
        });
    form.explain("An input that changes " + name +
                 " while it plays, without its value:\ncc 1 20\n/fader");
}

} // namespace

Form* improviserSettings(ProcessSlot& slot) {
    using Process = ImproviserProcess;
    auto* form = slot.form<Process>("Improviser");
    addNotePorts(*form);
    form->check(
        "Only learns", [](const Process& process) { return !process.plays; },
        [](Process& process, bool onlyLearns) { process.plays = !onlyLearns; });
    form->text(
        "Starts after", {},
        [](const Process& process) { return std::to_string(process.notesAwaited); },
        [](Process& process, const std::string& text) {
            return assign(process.notesAwaited,
                          parseWhole(text, "The number of notes", 1, Process::mostNotesAwaited));
        });
    form->explain("How many notes its oracle must know before it plays.");
    form->text(
        "Oracle", "Its own", [](const Process& process) { return process.oracle; },
        [](Process& process, const std::string& text) {
            process.oracle = toQt(text).trimmed().toStdString();
            return Result<void>{};
        });
    form->explain("Improvisers that name the same oracle share all that they learn.");
    form->text(
        "Primed with", "Nothing", [](const Process& process) { return join(process.prime, ", "); },
        [](Process& process, const std::string& text) {
            process.prime = splitWords(text);
            return Result<void>{};
        });
    form->explain("The ids of textures whose written notes it learns before the piece starts.");
    for (std::size_t knob = 0; knob < knobWords.size(); ++knob)
        addKnob(*form, knob);
    for (std::size_t knob = 0; knob < knobWords.size(); ++knob)
        addKnobControl(*form, knob);
    return form;
}

Form* solverSettings(ProcessSlot& slot) {
    auto* form = slot.form<SolverProcess>("Solver");
    addNotePorts(*form);
    addPulse(*form, "A step for each note");
    form->explain("The time from one step to the next.");
    form->milliseconds("Time limit", &SolverProcess::limit);
    form->explain("How long a step may search before its fallback applies.");
    form->milliseconds("Latency", &SolverProcess::latency);
    form->explain("An answer that is ready sooner waits this long, which keeps answers even.");
    return form;
}

Form* agentsSettings(ProcessSlot& slot) {
    auto* form = slot.form<AgentsProcess>("Agents");
    addTarget(*form);
    addPulse(*form, "A unit for each input");
    form->explain("The time from one unit to the next.");
    form->milliseconds("Latency", &AgentsProcess::latency);
    form->explain("A unit that is done sooner waits this long to act, which keeps its notes even.");
    return form;
}

} // namespace fermata::ui
