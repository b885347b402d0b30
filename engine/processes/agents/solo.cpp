#include "engine/processes/agents/solo.h"

#include <algorithm>

namespace fermata::agents {

bool isTick(const Message& message) {
    return message.type == MessageType::Osc && message.address == "/fermata/tick";
}

bool Solo::hear(const Message& message, Time time) {
    return next_.hear(pedals_.hear(message, time), *program_);
}

Report Solo::step(Time time, std::size_t mostLines) {
    next_.setTime(time);
    Stopwatch reckoned;
    return interpreter_.step(std::exchange(next_, {}), reckoned, mostLines);
}

void runTake(Solo& solo, std::span<const TakeLine> take,
             const std::function<bool(const Report&)>& report) {
    const bool hasTicks = std::ranges::any_of(take, isTick, &TakeLine::message);
    if (!hasTicks && !report(solo.step(Time{0})))
        return;
    for (const auto& [time, message] : take)
        if ((isTick(message) || (solo.hear(message, time) && !hasTicks)) &&
            !report(solo.step(time)))
            return;
}

} // namespace fermata::agents
