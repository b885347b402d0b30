#pragma once

#include "engine/core/state/performance_state.h"
#include "model/edits/past.h"

namespace fermata {

/// Guesses which reactions may run next, and how far the performance will have got by then. It
/// watches the moments that their conditions ask about, by firing the net ahead on trial. A wrong
/// guess costs nothing but time.
class ReactionPredictor {
public:
    struct Prediction {
        std::size_t reaction = 0;
        Past past;
    };

    /// `reactions` are positions in the score's list.
    ReactionPredictor(const CompiledScore& compiled, std::span<const std::size_t> reactions);

    /// For the first watched moment to come if nobody plays, and for the first watched cue if it is
    /// triggered now. The state is left as it was.
    std::vector<Prediction> predictions(PerformanceState& state,
                                        std::span<const std::size_t> pending) const;

private:
    /// Fires one instant on trial, and tells whether that wakes any of `pending`.
    bool predictAt(PerformanceState& state, std::span<const std::size_t> pending,
                   std::vector<Prediction>& found) const;

    std::multimap<MomentIndex, std::size_t> watched_;
};

} // namespace fermata
