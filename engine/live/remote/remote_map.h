#pragma once

#include "engine/core/inputs/input.h"
#include "engine/live/remote/start_guard.h"
#include "model/remote.h"

namespace fermata {

/// Turns the keys, pedals and faders of `Score::remote` into the messages of `control`.
class RemoteMap {
public:
    RemoteMap() : RemoteMap({}, Millis{0}) {}
    RemoteMap(std::vector<RemoteMapping> mappings, Millis guard)
        : mappings_(std::move(mappings)), guard_(guard), pedals_(guard) {}

    /// Lets these triggers give GO between performances, as on stage.
    void startWith(std::vector<Trigger> triggers) { start_.emplace(std::move(triggers), guard_); }
    /// See `StartGuard::judge`. Without `startWith`, everything passes.
    StartGuard::Verdict judge(const Message& input, Time time, bool isPlaying) {
        return start_ ? start_->judge(input, time, isPlaying) : StartGuard::Verdict::Passes;
    }

    /// Whether `input` comes from a mapped control, and so is not for the music.
    bool claims(const Message& input) const;

    /// The command that a claimed input gives: none for a pedal's release or bounce. A fader goes
    /// from half speed to double, with 1 at its centre. `time` is on any steady clock.
    std::optional<Message> translate(const Message& input, Time time);

private:
    std::vector<RemoteMapping> mappings_;
    Millis guard_;
    Pedals pedals_;
    std::optional<StartGuard> start_;
};

} // namespace fermata
