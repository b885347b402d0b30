#include "ui/processes/process_kinds.h"

#include "ui/processes/agents/agents_kind.h"
#include "ui/processes/curve/curve_kind.h"
#include "ui/processes/improviser/improviser_kind.h"
#include "ui/processes/notes/notes_kind.h"
#include "ui/processes/solver/solver_kind.h"

#include <array>

namespace fermata::ui {

std::span<const ProcessKind> processKinds() {
    static const std::array kinds{
        notesKind(), curveKind(), improviserKind(), solverKind(), agentsKind(),
    };
    static_assert(std::tuple_size_v<decltype(kinds)> == std::variant_size_v<Process>);
    return kinds;
}

const ProcessKind& kindOf(const Process& process) {
    return processKinds()[process.index()];
}

QString summaryOf(const Process& process) {
    return kindOf(process).summarise(process);
}

} // namespace fermata::ui
