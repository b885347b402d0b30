#pragma once

#include "engine/check/search/alphabet.h"
#include "engine/check/search/snapshot.h"
#include "engine/core/inputs/signals.h"

#include <unordered_map>

namespace fermata {

/// Knows which parts of the past can still make a difference to a search. The more that snapshots
/// forget, the more of them are the same.
class Relevance {
public:
    /// `score` holds the property in question, if any, and no other.
    Relevance(const Score& score, const Alphabet& alphabet);

    /// What the property and the `pending` reactions ask about the objects of a piece.
    std::vector<std::pair<ObjectIndex, Op>> questions(const CompiledScore& compiled,
                                                      std::span<const std::size_t> pending);
    /// As much of the signals as they ask about.
    std::vector<Snapshot::SignalState> signalsAsked(const Signals& signals,
                                                    std::span<const std::size_t> pending) const;

    /// Whether it matters just when a signal comes. If not, only some reaction's `if` asks about
    /// it, and it might as well come in the instant when that is looked at.
    bool isTimely(std::size_t signal) const { return isTimely_[signal]; }
    bool isAskedBy(std::size_t reaction, std::size_t signal) const;

    /// Whether the guard of a trigger still matters once no cue listens for it.
    bool keepsIdleLines() const { return keepsIdleLines_; }

    // A change can make an age matter that did not. It is then pinned, and the search starts over.

    /// Up to what age a point is followed while reactions are pending, or else
    /// `Mark::Type::LastFired`.
    struct Pin {
        std::string object;
        bool isEnd = false;
        auto operator<=>(const Pin&) const = default;
    };
    /// Tells whether it was pinned that long already.
    bool pin(const Pin& pin, Ticks age);
    Ticks lastFiredPin() const;
    const std::vector<std::pair<Point, Ticks>>& pinsOn(const CompiledScore& compiled);

private:
    static constexpr std::size_t property = SIZE_MAX;

    struct Question {
        /// The position of a reaction, or `property`.
        std::size_t asker;
        const Term* term;
    };

    static bool isOpen(std::size_t asker, std::span<const std::size_t> pending);

    std::vector<Question> aboutObjects_;
    /// For each signal.
    std::vector<std::vector<Question>> aboutSignals_;
    std::vector<bool> isTimely_;
    bool keepsIdleLines_;
    std::map<Pin, Ticks> pins_;

    std::unordered_map<const CompiledScore*, std::vector<std::optional<ObjectIndex>>> askedObjects_;
    std::unordered_map<const CompiledScore*, std::vector<std::pair<Point, Ticks>>> pinnedPoints_;
};

} // namespace fermata
