#include "engine/live/remote/start_guard.h"

#include "engine/core/inputs/control.h"

#include <algorithm>

namespace fermata {

StartGuard::Verdict StartGuard::judge(const Message& input, Time time, bool isPlaying) {
    const auto command = control::commandIn(input);
    const bool isGo = command == control::Command::Go;
    const auto fits = [&](const Trigger& trigger) { return matches(trigger, input); };
    if (!isGo && (command || std::ranges::none_of(triggers_, fits)))
        return Verdict::Passes;

    const Input heard = pedals_.hear(input, time);
    const auto fires = [&](const Trigger& trigger) { return heard.fires(trigger); };
    const bool isPress = time >= guardedUntil_ && (isGo || std::ranges::any_of(triggers_, fires));
    if (!isPress)
        return !isPlaying || isSettling_ || time < guardedUntil_ ? Verdict::Dropped
                                                                 : Verdict::Passes;
    if (!isGo)
        isSettling_ = !isPlaying;
    if (isPlaying)
        return Verdict::Passes;
    guardedUntil_ = time + guard_;
    return isGo ? Verdict::Passes : Verdict::Starts;
}

} // namespace fermata
