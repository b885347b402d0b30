#pragma once

#include "tests/engine/rehearsal.h"

namespace fermata::test {

struct PlayedNote {
    Time start{};
    /// Unless it was left hanging.
    std::optional<Time> length;
    int key = 0;
    int velocity = 0;
};

/// The notes that one texture sent, over MIDI or OSC.
std::vector<PlayedNote> notesOf(const Transcript& trace, std::string_view id);
std::vector<int> keysOf(const std::vector<PlayedNote>& notes);
bool isAnyHanging(const std::vector<PlayedNote>& notes);

/// The take of a player who strikes a key every 200 ms from `start`, and holds it for 150.
std::string melody(const std::vector<int>& keys, int start = 0, int velocity = 80, int channel = 1);

/// One of the pieces in `scores/`.
Score piece(const std::string& name);

} // namespace fermata::test
