#pragma once

#include "engine/core/inputs/input.h"
#include "engine/processes/agents/value.h"

#include <map>

namespace fermata::agents {

/// All that one time unit gets from outside.
struct Stimulus {
    /// In milliseconds from the program's start.
    std::int64_t time = 0;
    std::vector<Fact> facts;
    /// By question and name, such as whether a box is playing. What is left out is 0.
    std::map<std::pair<Op, std::int64_t>, std::int64_t> answers;

    /// Adds the facts that a program's `input` lines make of `input`. Tells whether there were any.
    bool hear(const Input& input, const Program& program);
    void setTime(Time sinceStart);
};

} // namespace fermata::agents
