#pragma once

#include "engine/check/search/zone.h"
#include "engine/core/state/compiled_score.h"

namespace fermata {

/// A past instant whose age still matters.
struct Mark {
    enum class Type : std::uint8_t {
        /// When a moment fired.
        Moment,
        /// When the guard, or the grace, of a line of the `TriggerIndex` began.
        Guard,
        Grace,
        /// When the last moment outside loops fired.
        LastFired,
    };

    Type type = Type::Moment;
    std::uint32_t index = 0;

    auto operator<=>(const Mark&) const = default;
};

/// An age that a mark has not reached, at which something may change.
struct Timer {
    /// Of a timer that only keeps its mark from being forgotten.
    static constexpr Ticks endless = Ticks{1} << 50;

    Mark mark;
    Ticks age = 0;

    auto operator<=>(const Timer&) const = default;
};

/// A performance between two instants, less the exact times and all else that can no longer make a
/// difference. Performances with one snapshot and the same ages go on alike.
struct Snapshot {
    /// The state of an object beyond which of its points have been played.
    struct ObjectDetail {
        std::uint32_t object = 0;
        std::uint32_t flags = 0;
        /// What it started as, if that is not what is written.
        const Shared<Content>* content = nullptr;

        bool operator==(const ObjectDetail&) const = default;
    };

    struct SignalState {
        bool wasHeard = false;
        std::int64_t value = 0;

        bool operator==(const SignalState&) const = default;
    };

    std::shared_ptr<const CompiledScore> compiled;
    /// For each point.
    std::vector<bool> played;
    std::vector<ObjectDetail> details;
    /// The reactions that have not had their chance.
    std::vector<std::size_t> pending;
    std::vector<SignalState> signals;
    /// The written date of `Mark::Type::LastFired`, where that is followed.
    Millis lastDate{};
    /// The next timer of each mark, in order. That at position `i` runs on clock `i + 1`.
    std::vector<Timer> timers;
    /// How many points outside loops are still to be played.
    std::ptrdiff_t unplayed = 0;

    bool hasStarted() const { return played[origin]; }
    bool hasEnded() const { return played[endOf(rootIndex)]; }
    std::optional<Clock> clockOf(Mark mark) const;
    std::size_t bytes() const;

    bool operator==(const Snapshot&) const = default;

    struct Hash {
        std::size_t operator()(const Snapshot& snapshot) const;
    };
};

/// `hash`, changed by one more value.
constexpr std::size_t hashedWith(std::size_t hash, std::size_t value) {
    constexpr std::size_t prime = 0x100000001b3;
    return (hash ^ value) * prime + (hash >> 29U);
}

} // namespace fermata
