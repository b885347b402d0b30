#include "ui/processes/improviser/improviser_kind.h"

#include "ui/base/text.h"
#include "ui/processes/common/note_fields.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/improviser/oracle_view.h"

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

Form* improviserSettings(ProcessSelection& selection) {
    using Process = ImproviserProcess;
    auto* form = selection.form<Process>("Improviser");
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

QString summariseImproviser(const Process& process) {
    const auto& improviser = std::get<ImproviserProcess>(process);
    return "Improviser: " + (improviser.plays ? toQt(formatMessage(improviser.to)) : "only learns");
}

} // namespace

ProcessKind improviserKind() {
    return {.noun = "improviser",
            .make = [](const Object&) { return Process{ImproviserProcess{}}; },
            .summarise = summariseImproviser,
            .makeView = newView<OracleView>,
            .makeSettings = improviserSettings};
}

} // namespace fermata::ui
