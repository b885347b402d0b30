#pragma once

#include "engine/check/search/alphabet.h"
#include "engine/check/search/checkpoint.h"
#include "engine/check/search/fault.h"
#include "engine/take.h"

#include <functional>

namespace fermata {

/// How a `SimulatedPerformer` is to play.
struct Plan {
    /// Inputs that are given at exactly their times.
    std::vector<TakeLine> inputs;
    /// From this time on, it gives each cue by itself, as far after the last moment as is
    /// written...
    Time takesOver{};
    /// ...and then this much later or earlier, as far as the cue is armed.
    std::map<std::string, Millis, std::less<>> offsets;
};

/// What came of a plan on the real engine.
struct Replay {
    /// A cue's trigger or time-out.
    struct Answer {
        std::string cue;
        /// `Time::max()` if the replay stopped while the cue was armed.
        Time time{};
        /// When it would have been on time.
        Time expected{};
        bool isMissed = false;
    };

    std::vector<TakeLine> take;
    std::vector<Answer> answers;
    /// Each with the line that first told of it. For a refutation, that has only a time.
    std::map<Fault, TraceLine> faults;
    /// Whether the piece was played as far as it goes.
    bool isWhole = false;
};

/// Plays a score on a virtual clock, as a performer would, and watches for faults.
class SimulatedPerformer {
public:
    /// The arguments must outlive this.
    SimulatedPerformer(const Score& score, const Alphabet& alphabet, const Checkpoint& checkpoint)
        : score_(score), alphabet_(alphabet), checkpoint_(checkpoint) {}

    /// Stops at the end of the instant in which it meets `sought`, if it does, and at once if the
    /// check reaches its limit.
    Replay play(const Plan& plan, const std::optional<Fault>& sought = {}) const;

private:
    const Score& score_;
    const Alphabet& alphabet_;
    const Checkpoint& checkpoint_;
};

} // namespace fermata
