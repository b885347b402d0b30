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
    /// A press, were it a latching switch.
    bool isLatchingPress = false;

    bool fires(const Trigger& trigger) const {
        const bool isPressed = trigger.latching   ? isLatchingPress
                               : trigger.reversed ? isReversedPress
                                                  : isPress;
        return matches(trigger, message) && (!trigger.isPedal() || isPressed);
    }
};

/// Tells presses from releases, bounces and wavering, for every controller of every port.
///
/// A press is a rise to 64 or more, once the value has stayed below 32 for `guard` since its last
/// such rise. A 127 straight after a 127 is a press too, for switches that send no release.
///
/// On a latching switch, a press is a change between 64 or more and below 32, `guard` or longer
/// after the last one. The first value is a change, whichever way the switch was left. So is 127
/// after 127, or 0 after 0, where the change between them was missed.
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

    struct Latch {
        std::optional<std::int32_t> value;
        std::optional<bool> isOn;
        std::optional<Time> changed;

        bool isPressedBy(std::int32_t next, Time time, Millis guard);
    };

    /// One controller, read in each of the ways.
    struct Readings {
        Pedal upright;
        Pedal mirrored;
        Latch latch;
    };

    Millis guard_;
    /// By port, channel and controller.
    std::map<std::tuple<std::string, std::int32_t, std::int32_t>, Readings> pedals_;
};

} // namespace fermata
