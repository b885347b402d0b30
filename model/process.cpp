#include "model/process.h"

namespace fermata {

std::vector<Trigger> sourcesOf(const Process& process) {
    return std::visit(
        [](const auto& typed) {
            if constexpr (requires { typed.sources(); })
                return typed.sources();
            else
                return std::vector<Trigger>{};
        },
        process);
}

} // namespace fermata
