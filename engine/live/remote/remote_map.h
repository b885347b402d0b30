#pragma once

#include "engine/core/inputs/input.h"
#include "model/remote.h"

namespace fermata {

/// Turns the keys, pedals and faders of `Score::remote` into the messages of `control`.
class RemoteMap {
public:
    RemoteMap() : RemoteMap({}, Millis{0}) {}
    RemoteMap(std::vector<RemoteMapping> mappings, Millis guard)
        : mappings_(std::move(mappings)), pedals_(guard) {}

    /// Whether `input` comes from a mapped control, and so is not for the music.
    bool claims(const Message& input) const;

    /// The command that a claimed input gives: none for a pedal's release or bounce. A fader goes
    /// from half speed to double, with 1 at its centre. `time` is on any steady clock.
    std::optional<Message> translate(const Message& input, Time time);

private:
    std::vector<RemoteMapping> mappings_;
    Pedals pedals_;
};

} // namespace fermata
