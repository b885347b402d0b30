#pragma once

#include "model/score.h"

namespace fermata {

struct PossibleProcess {
    /// Of the texture that runs it.
    const std::string& id;
    const Process& process;
};

/// The processes on the page, in the templates, and in the objects that reactions add or set.
std::vector<PossibleProcess> possibleProcesses(const Score& score);

} // namespace fermata
