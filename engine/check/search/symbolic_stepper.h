#pragma once

#include "engine/check/search/bound_recorder.h"
#include "engine/check/search/fault.h"
#include "engine/check/search/variants.h"

namespace fermata {

/// What the performer does in one instant: positions in the alphabet, in order.
using Move = std::vector<std::uint32_t>;

/// Plays single instants with the player's own `InstantStepper`, and says for which other ages each
/// holds good. So a search needs no model of the engine, only of its dependence on time.
class SymbolicStepper : private TraceSink {
public:
    struct Step {
        Snapshot after;
        /// For each timer of `after`, the clock that it goes on from, or 0 if it starts now.
        std::vector<Clock> sources;
        /// The bounds on the ages that the step depended on, besides which timers had run out.
        std::vector<Bound> bounds;
        std::vector<Fault> faults;
        /// Whether the condition of the property holds at its end.
        bool holds = false;
        /// Whether some input of the move did nothing, so that a shorter move does the same.
        bool isRedundant = false;
        /// The inputs that are worth adding to the move.
        Move nextInputs;
    };

    /// `score` holds one property at most, and must outlive this. See `alphabetOf`.
    SymbolicStepper(const Score& score, bool withGo, const Checkpoint& checkpoint);

    const Alphabet& alphabet() const { return alphabet_; }
    /// Why the search may miss some performances; empty if it cannot.
    const std::string& doubt() const { return doubt_; }
    /// Whether a reaction has made two cues one, where only GO triggers both, and it has no GO.
    bool lacksGo() const { return lacksGo_; }
    std::size_t bytes() const { return variants_.bytes(); }

    /// Whether a `SnapshotMerger` may safely merge its snapshots.
    bool mayMerge() const { return mayMerge_; }

    /// The snapshot before Play.
    const Snapshot& initial() const { return initial_; }

    /// Gives nothing if snapshots turn out to have forgotten too much. They will now keep it, but
    /// the search must start over.
    std::optional<Step> play(const Snapshot& before, const Ages& ages, const Move& move);

private:
    void record(TraceLine line) override;

    void resume(const Snapshot& before, const Ages& ages);
    /// Tells how many inputs said something new to a signal.
    std::size_t hear(const Move& move);
    bool changesSignals(const Letter& letter);
    bool mayFollow(const Move& move, const Letter& letter);
    void closeInstant(BoundRecorder& recorder);
    void findNextInputs(const Move& move, Move& timely, Move& lazy);
    void setTimers(BoundRecorder& recorder, Step& step);

    bool react(BoundRecorder& recorder, std::size_t position, const Reaction& reaction);
    /// Whether a condition is false, and always will be.
    bool isFalseForGood(const Term& condition);
    void fixNow(BoundRecorder& recorder, std::size_t reaction, const Past& past);
    static bool fits(BoundRecorder& recorder, const Variants::Outcome& outcome);

    const Score& score_;
    Alphabet alphabet_;
    Relevance relevance_{score_, alphabet_};
    Variants variants_;
    InstantStepper performance_;
    SnapshotCodec codec_{performance_, relevance_, alphabet_.hasGo()};
    Snapshot initial_;
    std::string doubt_;
    bool mayMerge_ = true;
    bool lacksGo_ = false;

    // Of the instant being played.
    std::vector<Fault> faults_;
    std::size_t ignored_ = 0;
    bool hasMoved_ = false;
};

} // namespace fermata
