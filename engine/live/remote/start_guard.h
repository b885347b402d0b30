#pragma once

#include "engine/core/inputs/input.h"

#include <optional>
#include <vector>

namespace fermata {

/// Makes one step of the press that starts a piece. Between performances, a press of an opening
/// cue's trigger is GO. A performance knows nothing of what came before it, so this then keeps the
/// rest of that press from it: its bounces, its way down and its release. For the timing thread.
class StartGuard {
public:
    enum class Verdict {
        Passes,
        /// It stands for GO.
        Starts,
        /// It is part of a press that has been counted, or of none.
        Dropped,
    };

    StartGuard(std::vector<Trigger> triggers, Millis guard)
        : triggers_(std::move(triggers)), guard_(guard), pedals_(guard) {}

    /// Every input must pass through here, in order. `time` is on any steady clock.
    Verdict judge(const Message& input, Time time, bool isPlaying);

private:
    std::vector<Trigger> triggers_;
    Millis guard_;
    Pedals pedals_;
    Time guardedUntil_ = Time::min();
    /// Whether the running performance has yet to hear a press of one of the triggers.
    bool isSettling_ = false;
};

} // namespace fermata
