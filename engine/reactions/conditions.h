#pragma once

#include "engine/machine/situation.h"
#include "engine/reactions/signals.h"
#include "model/expressions/term.h"

#include <unordered_map>

namespace fermata {

/// Answers the conditions of reactions and properties from the state of a performance. An object
/// that is not on the page, because it is yet to be made or was removed, has done nothing.
class Conditions {
public:
    Conditions(const Situation& situation, const Signals& signals)
        : situation_(situation), signals_(signals) {}

    /// Fails on a division by zero or an overflow.
    Result<bool> holds(const Term& condition);

    /// Answers one question about an object or a signal.
    std::int64_t answer(const Term& question);

    /// Follows a change of piece.
    void forgetObjects() { objects_.clear(); }

private:
    const Situation& situation_;
    const Signals& signals_;
    std::unordered_map<std::string, std::optional<ObjectIndex>> objects_;
};

} // namespace fermata
