#pragma once

#include "model/messages/trigger.h"

namespace fermata {

/// Works out a trigger from what the performer does next. Make one for each trigger to be learned.
///
/// A key, a program change or an OSC message is learned at once. A pedal is known by the time it
/// has been pressed and let go, and is learned as `up` if its polarity is reversed.
class Learn {
public:
    /// The trigger, as soon as it is known. Releases, wheels and commands are passed over.
    std::optional<Trigger> hear(const Message& input);

private:
    std::optional<Trigger> hearController(const Message& input);

    /// The first value heard from each channel and controller.
    std::map<std::pair<std::int32_t, std::int32_t>, std::int32_t> firstValues_;
};

} // namespace fermata
