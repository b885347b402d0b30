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

    /// What the property and the `pending` reactions ask about the objects of a score.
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

    // A reaction can make an age matter that snapshots had dropped. It is tracked from then on, and
    // the search starts over.

    /// A point whose age snapshots keep while reactions are pending. Without an object, it stands
    /// for `Mark::Type::LastFired`.
    struct TrackedPoint {
        std::string object;
        bool isEnd = false;
        auto operator<=>(const TrackedPoint&) const = default;
    };
    /// Has snapshots keep its age up to `age`. Tells whether they did already.
    bool track(const TrackedPoint& point, Ticks age);
    Ticks lastFiredAgeTracked() const;
    const std::vector<std::pair<Point, Ticks>>& trackedPointsOf(const CompiledScore& compiled);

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
    std::map<TrackedPoint, Ticks> trackedAges_;

    std::unordered_map<const CompiledScore*, std::vector<std::optional<ObjectIndex>>> askedObjects_;
    std::unordered_map<const CompiledScore*, std::vector<std::pair<Point, Ticks>>> trackedPoints_;
};

} // namespace fermata
