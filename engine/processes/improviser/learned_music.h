#pragma once

#include "engine/processes/common/heard_note.h"
#include "engine/processes/improviser/dynamics.h"
#include "engine/processes/improviser/factor_oracle.h"
#include "model/score.h"

#include <map>
#include <set>

namespace fermata {

/// What one named oracle has learned: the automaton over its chords, and how each was played.
/// Times are on the score's clock.
class LearnedMusic {
public:
    /// A longer silence is learned as this one.
    static constexpr Millis longestGap{2000};
    static constexpr Millis longestTone{8000};

    struct Tone {
        int key = 0;
        int velocity = 0;
        /// Unknown until it is released.
        std::optional<ScoreTime> length;
    };

    /// The notes that one player struck together.
    struct Slice {
        std::vector<Tone> tones;
        /// Until that player's next slice. Before there is one, it is the same as the last.
        ScoreTime gap{};
    };

    /// Learns a live note. `input` numbers the performance's inputs, so that a note that several
    /// improvisers hear is learned once.
    void hear(const HeardNote& note, std::uint64_t input, ScoreTime now, double gamma);
    /// Learns the written notes of the textures that `process` is primed with, each only once.
    void prime(const Score& score, const ImproviserProcess& process);
    /// Adds to the automaton the chords that no more notes can join.
    void settle(ScoreTime now);

    std::size_t noteCount() const { return noteCount_; }
    /// When the next live note would come if the players kept their pace.
    ScoreTime nextBeat() const { return nextBeat_; }
    FactorOracle& oracle() { return oracle_; }
    /// The slice that leads to a state other than 0.
    const Slice& sliceOf(FactorOracle::State state) const;
    const ChordLog& chords() const { return chords_; }
    const Dynamics& players() const { return players_; }
    /// Of all that it has learned, written notes included.
    const Dynamics& learned() const { return learned_; }

private:
    /// Follows one player.
    struct PlayerState {
        struct Held {
            Slice* slice = nullptr;
            std::size_t tone = 0;
            ScoreTime struck{};
        };

        Slice* latest = nullptr;
        ScoreTime onset{};
        std::map<int, Held> held;
    };
    /// A slice that more notes may yet join.
    struct Forming {
        const Slice* slice = nullptr;
        ScoreTime closes{};
        double gamma = 0;
    };

    void learnWritten(std::vector<Note> notes, double gamma);
    void strike(PlayerState& player, Tone tone, ScoreTime now);
    void learn(const Slice& slice, double gamma);

    FactorOracle oracle_;
    ChordLog chords_;
    /// They never move.
    std::deque<Slice> slices_;
    std::deque<const Slice*> learnedSlices_;
    std::deque<Forming> forming_;
    std::map<std::string, PlayerState> byPlayer_;
    std::set<std::string> primers_;
    Dynamics players_;
    Dynamics learned_;
    std::size_t noteCount_ = 0;
    std::uint64_t lastInput_ = 0;
    ScoreTime nextBeat_{};
};

} // namespace fermata
