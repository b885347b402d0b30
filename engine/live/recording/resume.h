#pragma once

#include "engine/performance.h"
#include "engine/take.h"

namespace fermata {

class Player;

/// The take of a performance that was cut short.
struct Interrupted {
    /// Without the Stop that ended it, if one did.
    Take take;
    bool wasStopped = false;
    /// How far it had got, since Play.
    Time reached{};
    /// The text of `take`, with the file's comments, for recording to go on from.
    std::string text;
};

/// A last line that was only half written is left out, and the take warns of it.
Result<Interrupted> readInterrupted(std::string_view bytes);

/// Takes a fresh performance silently to where it was cut short, and fails if it ends on the way.
///
/// Returns what to send before it goes on: the MIDI settings, in their order, since the synthesizer
/// may have gone with the program, and the OSC starts of the boxes that a Stop has ended. `past`
/// is given the trace up to there.
Result<std::vector<Message>> rebuild(Performance& performance, const Interrupted& interrupted,
                                     TraceSink* past = nullptr);

/// Has `player` go on with what `rebuild` has made. A piece that was paused stays so.
void goOn(Player& player, Performance rebuilt, Time reached, std::vector<Message> toResend);

} // namespace fermata
