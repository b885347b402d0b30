#pragma once

#include "model/score.h"
#include "tests/model/seeded_random.h"

namespace fermata::test {

/// A few MIDI messages of the kinds whose order matters, or one OSC value. No notes.
std::vector<Message> randomSettings(SeededRandom& random);

/// Has the objects send such messages, and gives the textures notes and curves. No two notes share
/// a key, as receivers disagree on what that means.
void addRandomMusic(SeededRandom& random, Score& score);

/// May add a note that one object strikes and another ends.
void addRandomTie(SeededRandom& random, Score& score);

/// A date before the score's end, most often one at which a box or a pass starts or ends.
Millis randomEdgeDate(SeededRandom& random, const Page& page);

} // namespace fermata::test
