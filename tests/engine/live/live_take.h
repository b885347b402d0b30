#pragma once

#include "tests/engine/rehearsal.h"

namespace fermata::test {

/// What a performance on the real clock did, and the text of its take.
struct LiveTake {
    Transcript trace;
    std::string take;
    bool isOver = false;
};

/// Plays a score with no ports, and waits for its end.
LiveTake playLive(const Score& score);

} // namespace fermata::test
