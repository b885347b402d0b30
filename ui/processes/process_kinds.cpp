#include "ui/processes/process_kinds.h"

#include "model/overloaded.h"
#include "ui/processes/curve_editor.h"
#include "ui/processes/notes/piano_roll.h"
#include "ui/text.h"

namespace fermata::ui {
namespace {

template <class View>
ProcessView* viewOn(ProcessSlot& slot) {
    return new View{slot};
}

Process risingCurve(const Object& texture) {
    return CurveProcess{.points = {{Millis{}, 0}, {texture.loop.value_or(texture.duration), 1}}};
}

constexpr std::array kinds{
    ProcessKind{"notes", [](const Object&) { return Process{NotesProcess{}}; }, viewOn<PianoRoll>},
    ProcessKind{"curve", risingCurve, viewOn<CurveEditor>}};
static_assert(kinds.size() == std::variant_size_v<Process>);

} // namespace

std::span<const ProcessKind> processKinds() {
    return kinds;
}

QString summaryOf(const Process& process) {
    const auto ofNotes = [](const NotesProcess& notes) {
        return "Notes: " + QString::number(notes.notes.size()) +
               (notes.output.empty() ? "" : ", to " + toQt(notes.output));
    };
    const auto ofCurve = [](const CurveProcess& curve) {
        return "Curve: " + toQt(formatMessage(curve.target));
    };
    return std::visit(Overloaded{ofNotes, ofCurve}, process);
}

} // namespace fermata::ui
