#pragma once

#include "engine/performance.h"
#include "engine/take.h"

namespace fermata {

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

/// A last line that was only half written is left out.
Result<Interrupted> readInterrupted(std::string_view bytes);

/// Takes a fresh performance silently to where it was cut short, and fails if it ends on the way.
///
/// Returns what to send before it goes on: the latest of each MIDI setting, since the synthesizer
/// may have gone with the program, and the OSC starts of the boxes that a Stop has ended.
Result<std::vector<Message>> rebuild(Performance& performance, const Interrupted& interrupted);

} // namespace fermata
