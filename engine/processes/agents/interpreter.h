#pragma once

#include "engine/core/jobs/stopwatch.h"
#include "engine/processes/agents/report.h"
#include "engine/processes/agents/stimulus.h"

namespace fermata::agents {

/// Runs a program, one time unit after another. What it does depends on nothing but its seed, its
/// stimuli and its stopwatches. Any thread may use it, one at a time.
///
/// A unit whose store is inconsistent has no outside effects. Its agents still reach the
/// next unit: it is run again without the last of the tells that clash.
class Interpreter {
public:
    Interpreter(std::shared_ptr<const Program> program, std::uint64_t seed);
    ~Interpreter();

    /// The report has up to `mostLines` of the store. After a halt, units are empty.
    Report step(const Stimulus& stimulus, Stopwatch& stopwatch, std::size_t mostLines);

private:
    class State;
    std::unique_ptr<State> state_;
};

} // namespace fermata::agents
