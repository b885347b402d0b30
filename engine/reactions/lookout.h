#pragma once

#include "engine/machine/situation.h"

namespace fermata {

/// Guesses which reactions may run next, and how far the performance will have got by then. It
/// watches the moments that their conditions ask about, by firing the net ahead on trial. A wrong
/// guess costs nothing but time.
class Lookout {
public:
    struct Sighting {
        std::size_t reaction = 0;
        Past past;
    };

    /// `reactions` are positions in the score's list.
    Lookout(const Piece& piece, std::span<const std::size_t> reactions);

    /// For the first watched moment to come if nobody plays, and for the first watched cue if it is
    /// triggered now. The situation is left as it was.
    std::vector<Sighting> sightings(Situation& situation,
                                    std::span<const std::size_t> pending) const;

private:
    /// Fires one instant on trial, and tells whether that wakes any of `pending`.
    bool sight(Situation& situation, std::span<const std::size_t> pending,
               std::vector<Sighting>& found) const;

    std::multimap<MomentIndex, std::size_t> watched_;
};

} // namespace fermata
