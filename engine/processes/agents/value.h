#pragma once

#include "model/processes/agents/program.h"

#include <array>

namespace fermata::agents {

/// One variable: a declaration and its indices. Those of a local variable hold a serial number.
struct Slot {
    std::int32_t declaration = 0;
    std::array<std::int32_t, mostIndices> indices{};

    auto operator<=>(const Slot&) const = default;
};

/// What is passed around: a number or a name, or else a variable itself.
using Value = std::variant<std::int32_t, Slot>;
using Values = std::vector<Value>;

/// The values of the `Op::Bound` terms.
using Scope = std::shared_ptr<const Values>;

/// A running process: its statement, and the values of the names in scope.
struct Agent {
    const Statement* statement = nullptr;
    Scope scope;
};

struct Fact {
    std::size_t predicate = 0;
    Values arguments;

    auto operator<=>(const Fact&) const = default;
};

inline const Declaration& declarationOf(const Slot& slot, const Program& program) {
    return program.declarations.variables[static_cast<std::size_t>(slot.declaration)];
}
inline const Traits& traitsOf(const Slot& slot, const Program& program) {
    return program.traits[static_cast<std::size_t>(slot.declaration)];
}

} // namespace fermata::agents
