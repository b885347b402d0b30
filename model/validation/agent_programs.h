#pragma once

#include "model/processes/agents/program.h"
#include "model/score.h"

namespace fermata::agents {

struct Hosted {
    /// Of the texture that runs it.
    const std::string& id;
    const Program& program;
};

/// The programs on the page, in the templates, and in the objects that reactions add or set.
std::vector<Hosted> programsIn(const Score& score);

} // namespace fermata::agents
