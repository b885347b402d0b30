#pragma once

#include "model/base/score_time.h"
#include "model/messages/trigger.h"

#include <span>

namespace fermata {

/// Notes that one player strikes within this time of the first are one chord.
inline constexpr Millis chordWindow{30};

/// A key that went down or up.
struct HeardNote {
    /// Tells apart the inputs, channels and addresses that notes come from.
    std::string player;
    int key = 0;
    int velocity = 0;
    /// If the message said how long the note will last.
    std::optional<ScoreTime> length;

    bool isRelease() const { return velocity == 0; }
};

/// The note in `message`, if it comes from one of `sources`. Over OSC, what follows a source's own
/// arguments is `KEY [VELOCITY [MILLISECONDS]]`, rounded to whole numbers.
std::optional<HeardNote> noteIn(const Message& message, std::span<const Trigger> sources);

} // namespace fermata
