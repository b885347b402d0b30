#include "engine/processes/agents/standalone_program.h"

#include <algorithm>

namespace fermata::agents {

bool isTick(const Message& message) {
    return message.type == MessageType::Osc && message.address == "/fermata/tick";
}

bool StandaloneProgram::hear(const Message& message, Time time) {
    return next_.hear(pedals_.hear(message, time), *program_);
}

Report StandaloneProgram::step(Time time, std::size_t mostLines) {
    next_.setTime(time);
    Stopwatch estimated;
    return interpreter_.step(std::exchange(next_, {}), estimated, mostLines);
}

void runTake(StandaloneProgram& standalone, std::span<const TakeLine> take,
             const std::function<bool(const Report&)>& report) {
    const bool hasTicks = std::ranges::any_of(take, isTick, &TakeLine::message);
    if (!hasTicks && !report(standalone.step(Time{0})))
        return;
    for (const auto& [time, message] : take)
        if ((isTick(message) || (standalone.hear(message, time) && !hasTicks)) &&
            !report(standalone.step(time)))
            return;
}

} // namespace fermata::agents
