#pragma once

#include "model/base/time.h"
#include "model/messages/trigger.h"

#include <map>
#include <optional>

namespace fermata {

/// A message from the performer, and what it amounts to if it comes from a pedal.
struct Input {
    const Message& message;
    bool isPress = false;
    /// A press, were the pedal of reversed polarity.
    bool isReversedPress = false;

    bool fires(const Trigger& trigger) const {
        return matches(trigger, message) &&
               (!trigger.isPedal() || (trigger.reversed ? isReversedPress : isPress));
    }
};

/// Tells presses from releases, bounces and wavering, for every controller of every port.
///
/// A press is a rise to 64 or more, once the value has stayed below 32 for `guard` since its last
/// such rise. A 127 straight after a 127 is a press too, for switches that send no release.
class Pedals {
public:
    explicit Pedals(Millis guard) : guard_(guard) {}

    /// Every message must pass through here, in order. `time` is since Play.
    Input hear(const Message& message, Time time);

private:
    struct Pedal {
        std::int32_t value = 0;
        bool isRested = true;
        std::optional<Time> lowSince;

        bool isPressedBy(std::int32_t next, Time time, Millis guard);
    };

    Millis guard_;
    /// By port, channel and controller: as it is, and in mirror image.
    std::map<std::tuple<std::string, std::int32_t, std::int32_t>, std::pair<Pedal, Pedal>> pedals_;
};

} // namespace fermata
