#include "engine/processes/process_kinds.h"

#include "engine/processes/agents/agents_run.h"
#include "engine/processes/curve/curve_run.h"
#include "engine/processes/improviser/improviser_run.h"
#include "engine/processes/notes/notes_run.h"
#include "engine/processes/solver/solver_run.h"

#include <tuple>

namespace fermata {
namespace {

/// The class that plays each type of `Process`, in the same order. Each is made from a
/// `ProcessContext` and its written process, and may have a static `prepare`.
using Runs = std::tuple<NotesRun, CurveRun, ImproviserRun, SolverRun, AgentsRun>;

static_assert(std::tuple_size_v<Runs> == std::variant_size_v<Process>);

template <class Written>
consteval std::size_t positionInProcess() {
    return []<class... Types>(std::type_identity<std::variant<Types...>>) {
        constexpr std::array isIt{std::is_same_v<Types, Written>...};
        return static_cast<std::size_t>(std::ranges::find(isIt, true) - isIt.begin());
    }(std::type_identity<Process>{});
}

template <class Written>
using RunOf = std::tuple_element_t<positionInProcess<Written>(), Runs>;

class AllKinds final : public ProcessFactory {
public:
    void prepare(const Object& texture, const Process& process,
                 ProcessEnvironment& environment) const override {
        std::visit(
            [&]<class Written>(const Written& written) {
                if constexpr (requires { &RunOf<Written>::prepare; })
                    RunOf<Written>::prepare(environment, texture.id, written);
            },
            process);
    }

    std::unique_ptr<ProcessRun> start(const Process& process,
                                      const ProcessContext& context) const override {
        return std::visit(
            [&]<class Written>(const Written& written) -> std::unique_ptr<ProcessRun> {
                return std::make_unique<RunOf<Written>>(context, written);
            },
            process);
    }
};

} // namespace

const ProcessFactory& allProcessKinds() {
    static const AllKinds kinds;
    return kinds;
}

} // namespace fermata
