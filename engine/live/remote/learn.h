#pragma once

#include "model/base/time.h"
#include "model/messages/trigger.h"

namespace fermata {

/// Works out a trigger from what the performer does next. Make one for each trigger to be learned.
///
/// A key, a program change or an OSC message is learned at once. A pedal is known by the time it
/// has been pressed and let go, and is learned as `up` if its polarity is reversed.
///
/// A latching switch sends one message for each press, and so does a pedal that is held down. So
/// the performer is asked for taps, until three in a row have had nothing follow them.
class Learn {
public:
    /// A pedal that is let go within this time has been tapped.
    static constexpr Millis longestTap{1000};

    /// The trigger, as soon as it is known. Releases, wheels, pressure and commands are passed
    /// over.
    std::optional<Trigger> hear(const Message& input, Time now);
    /// The trigger, if it is known from what has not come by `now`.
    std::optional<Trigger> conclude(Time now) const;

    enum class Step { Press, Wait, TapAgain };
    /// What the performer should do at `now`.
    Step step(Time now) const;

private:
    struct Controller {
        std::int32_t value = 0;
        Time heard{};
        /// How often it has jumped, long after its last message.
        int loneJumps = 0;
    };

    std::optional<Trigger> hearController(const Message& input, Time now);

    /// By channel and number.
    std::map<std::pair<std::int32_t, std::int32_t>, Controller> controllers_;
};

} // namespace fermata
