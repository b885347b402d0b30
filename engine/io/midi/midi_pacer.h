#pragma once

#include "engine/io/midi/systems/midi_system.h"
#include "model/base/time.h"

#include <array>
#include <bitset>
#include <deque>

namespace fermata {

/// Says when the messages for one MIDI output may go, so that a slow device loses none. It has no
/// clock or thread of its own.
///
/// They go in order, and a short burst at once. Once the output has fallen well behind, notes and
/// the pedals that hold them go first. They never pass a reset, or a program change on their
/// channel, and nothing can interrupt a SysEx.
class MidiPacer {
public:
    /// The bytes that a MIDI cable carries in a second.
    static constexpr int cableRate = 3125;

    /// In bytes a second, with 0 for no limit.
    void setRate(int rate) { rate_ = rate; }

    void add(MidiBytes message, Time now);
    /// Drops the notes and pedals that wait, and puts `messages` before all the rest. A long SysEx
    /// that is under way is broken off, to be sent again afterwards.
    void interrupt(std::vector<MidiBytes> messages, Time now);
    /// The driver has only `bytes` left, so the device may be faster than the rate. A SysEx keeps
    /// to the rate even so, since cheap interfaces take it and then lose it.
    void noteBacklog(std::size_t bytes, Time now);

    /// When `take` will have something, which may be in the past.
    std::optional<Time> nextTime() const;
    /// What may be sent at `now`. It is valid until the next call.
    std::optional<MidiPiece> take(Time now);

    /// How many messages have not been taken to their ends.
    std::size_t size() const { return urgent_.size() + rest_.size() + (isMidway() ? 1 : 0); }
    /// Whether the message that was taken last came from `interrupt`.
    bool isInterrupting() const { return !current_.bytes.empty() && current_.number == 0; }
    /// How long the message that was taken last had waited.
    Time delay() const { return delay_; }

private:
    struct Waiting {
        MidiBytes bytes;
        /// In the order of adding, from 1.
        std::uint64_t number = 0;
        Time added{};
        /// A note, or what holds or ends notes.
        bool isPlayed = false;
        bool isReset = false;
    };

    /// The latest message among the rest that the notes of a channel may not pass.
    struct Barrier {
        std::uint64_t number = 0;
        /// The keys whose notes are behind it. The others may still be released.
        std::bitset<128> keys;
    };

    bool isMidway() const { return taken_ < current_.bytes.size(); }
    bool isUrgentNext() const;
    bool mayGoFirst(const Message& message, std::uint64_t number);
    Time timeFor(std::size_t bytes) const;
    std::size_t bytesIn(Time time) const;

    int rate_ = 0;
    std::deque<Waiting> urgent_;
    std::deque<Waiting> rest_;
    std::size_t restBytes_ = 0;
    /// From when `rest_` has grown long until it is empty.
    bool isBehind_ = false;
    std::array<Barrier, 16> barriers_;
    std::uint64_t added_ = 0;

    Waiting current_;
    std::size_t taken_ = 0;
    Time delay_{};
    /// When all that was taken will have left, at the rate.
    Time busyUntil_{};
    /// When the instrument has got over the last reset.
    Time restingUntil_{};
};

} // namespace fermata
