#pragma once

#include "engine/processes/agents/interpreter.h"
#include "engine/take.h"

#include <limits>

namespace fermata::agents {

/// `/fermata/tick`, the clock of a program that runs on its own.
bool isTick(const Message& message);

/// A program on its own, with no score around it: no box has started, and no signal is heard.
class StandaloneProgram {
public:
    StandaloneProgram(const std::shared_ptr<const Program>& program, std::uint64_t seed)
        : program_(program), interpreter_(program, seed) {}

    /// Keeps an input for the next unit. Tells whether the program listens for it.
    bool hear(const Message& message, Time time);
    /// Time limits are estimated from the work done, so that the same seed gives the same units.
    Report step(Time time, std::size_t mostLines = std::numeric_limits<std::size_t>::max());

private:
    std::shared_ptr<const Program> program_;
    Interpreter interpreter_;
    Pedals pedals_{Millis{50}};
    Stimulus next_;
};

/// Runs `standalone` on a take, until `report` returns false. If the take has ticks, each is a
/// unit. Otherwise there is a first unit, and then one for each input that the program listens for.
void runTake(StandaloneProgram& standalone, std::span<const TakeLine> take,
             const std::function<bool(const Report&)>& report);

} // namespace fermata::agents
