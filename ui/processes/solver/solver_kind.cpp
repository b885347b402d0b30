#include "ui/processes/solver/solver_kind.h"

#include "model/processes/solver/problem.h"
#include "ui/base/text.h"
#include "ui/processes/common/note_fields.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/solver/problem_view.h"

namespace fermata::ui {
namespace {

Process exampleSolver(const Object& /*texture*/) {
    return SolverProcess{.problem = parseProblem("# A third or a sixth above each note.\n"
                                                 "var pitch in 0..127\n"
                                                 "rule pitch - input in {3, 4, 8, 9}\n"
                                                 "rule pitch mod 12 in {0, 2, 4, 5, 7, 9, 11}\n"
                                                 "search trying random\n"
                                                 "play pitch")
                                        .value()};
}

Form* solverSettings(ProcessSelection& selection) {
    auto* form = selection.form<SolverProcess>("Solver");
    addNotePorts(*form);
    addPulse(*form, "A step for each note");
    form->explain("The time from one step to the next.");
    form->milliseconds("Time limit", &SolverProcess::limit);
    form->explain("How long a step may search before its fallback applies.");
    form->milliseconds("Latency", &SolverProcess::latency);
    form->explain("An answer that is ready sooner waits this long, which keeps answers even.");
    return form;
}

QString summariseSolver(const Process& process) {
    const auto& solver = std::get<SolverProcess>(process);
    return "Solver: " + toQt(formatMessage(solver.to));
}

} // namespace

ProcessKind solverKind() {
    return {.noun = "solver",
            .make = exampleSolver,
            .summarise = summariseSolver,
            .makeView = newView<ProblemView>,
            .makeSettings = solverSettings};
}

} // namespace fermata::ui
