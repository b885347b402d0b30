#pragma once

#include "engine/core/inputs/signals.h"
#include "engine/core/state/performance_state.h"
#include "model/expressions/term.h"

#include <unordered_map>

namespace fermata {

/// Answers the conditions of reactions and properties from the state of a performance. An object
/// that is not on the page, because it is yet to be made or was removed, has done nothing.
class Conditions {
public:
    Conditions(const PerformanceState& state, const Signals& signals)
        : state_(state), signals_(signals) {}

    /// Fails on a division by zero or an overflow.
    Result<bool> holds(const Term& condition);

    /// Answers one question about an object or a signal.
    std::int64_t answer(const Term& question);

    /// Follows a change of score.
    void forgetObjects() { objects_.clear(); }

private:
    std::optional<ObjectIndex> find(const std::string& id);

    const PerformanceState& state_;
    const Signals& signals_;
    /// The ids that have been looked up, of those that `CompiledScore::askedAbout` lacks.
    std::unordered_map<std::string, std::optional<ObjectIndex>> objects_;
};

} // namespace fermata
