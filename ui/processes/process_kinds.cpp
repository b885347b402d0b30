#include "ui/processes/process_kinds.h"

#include "model/base/overloaded.h"
#include "model/processes/agents/program.h"
#include "model/processes/solver/problem.h"
#include "ui/processes/curve_editor.h"
#include "ui/processes/listening/agents_view.h"
#include "ui/processes/listening/oracle_view.h"
#include "ui/processes/listening/problem_view.h"
#include "ui/processes/listening/settings.h"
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

Process harmoniser(const Object& /*texture*/) {
    return SolverProcess{.problem = parseProblem("# A third or a sixth above each note.\n"
                                                 "var pitch in 0..127\n"
                                                 "rule pitch - input in {3, 4, 8, 9}\n"
                                                 "rule pitch mod 12 in {0, 2, 4, 5, 7, 9, 11}\n"
                                                 "search trying random\n"
                                                 "play pitch")
                                        .value()};
}

Process wanderer(const Object& /*texture*/) {
    return AgentsProcess{.pulse = Millis{250},
                         .program =
                             agents::parseProgram("# A walk along a pentatonic scale.\n"
                                                  "const scale = [60, 62, 64, 67, 69, 72]\n"
                                                  "cell degree = 0\n"
                                                  "always play scale[degree]\n"
                                                  "always choose {\n"
                                                  "  when degree < 5 do degree := degree + 1\n"
                                                  "  when degree > 0 do degree := degree - 1\n"
                                                  "}")
                                 .value()};
}

constexpr std::array kinds{
    ProcessKind{"notes", [](const Object&) { return Process{NotesProcess{}}; }, viewOn<PianoRoll>},
    ProcessKind{"curve", risingCurve, viewOn<CurveEditor>},
    ProcessKind{"improviser", [](const Object&) { return Process{ImproviserProcess{}}; },
                viewOn<OracleView>, improviserSettings},
    ProcessKind{"solver", harmoniser, viewOn<ProblemView>, solverSettings},
    ProcessKind{"agents", wanderer, viewOn<AgentsView>, agentsSettings}};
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
    const auto ofImproviser = [](const ImproviserProcess& improviser) {
        return "Improviser: " +
               (improviser.plays ? toQt(formatMessage(improviser.to)) : "only learns");
    };
    const auto ofSolver = [](const SolverProcess& solver) {
        return "Solver: " + toQt(formatMessage(solver.to));
    };
    const auto ofAgents = [](const AgentsProcess& troupe) {
        return troupe.pulse ? QString{"Agents: every %1 ms"}.arg(troupe.pulse->count())
                            : QString{"Agents: at each input"};
    };
    return std::visit(Overloaded{ofNotes, ofCurve, ofImproviser, ofSolver, ofAgents}, process);
}

} // namespace fermata::ui
