#pragma once

#include "engine/processes/agents/value.h"

#include <map>

namespace fermata::agents {

/// What every store from now on starts with: cells, persistent assignments, and the plain tells
/// under `always`. Keeping those here, and not running them again, is why a unit takes no longer
/// for all that a program has learned.
struct Memory {
    struct Kept {
        std::int32_t value = 0;
        /// Null for the first value of a cell.
        const Statement* origin = nullptr;
        bool isCell = false;
    };
    struct Members {
        Ranges set;
        /// The statement that added the latest member.
        const Statement* origin = nullptr;
    };

    std::map<Slot, Kept> values;
    std::map<Slot, Members> members;
    std::set<Fact> facts;

    std::size_t size() const { return values.size() + members.size() + facts.size(); }
};

} // namespace fermata::agents
