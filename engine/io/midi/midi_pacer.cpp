#include "engine/io/midi/midi_pacer.h"

#include "model/messages/midi_meaning.h"

#include <algorithm>
#include <utility>

namespace fermata {
namespace {

/// How much may be with the driver at once: as a rule, and while notes may need to get past.
constexpr Millis usualLead{80};
constexpr Millis leadWhenBehind{10};
/// More than this waiting, and the output is behind.
constexpr Millis longestQueue{300};
/// What an output without a limit is taken to carry, to tell when it is behind.
constexpr int nominalRate = 50'000;
constexpr Millis timeToReset{50};
/// A set-up SysEx is shorter, and so is never split.
constexpr std::size_t smallestPiece = 32;

bool isSysex(const MidiBytes& bytes) {
    return bytes.front() == 0xF0;
}

} // namespace

Time MidiPacer::timeFor(std::size_t bytes) const {
    return rate_ == 0 ? Time{} : Time{Millis{1000}} * static_cast<std::int64_t>(bytes) / rate_;
}

std::size_t MidiPacer::bytesIn(Time time) const {
    return static_cast<std::size_t>(time * (rate_ == 0 ? nominalRate : rate_) / Millis{1000});
}

void MidiPacer::add(MidiBytes message, Time now) {
    const Message read = decodeMidi(message).value_or(Message{});
    Waiting waiting{std::move(message), ++added_, now,
                    read.isNote() || holdsNotes(read) || endsNotesOfChannel(read),
                    resetsInstrument(read)};
    if (waiting.isPlayed && mayGoFirst(read, waiting.number)) {
        urgent_.push_back(std::move(waiting));
        return;
    }
    if (waiting.isReset)
        for (Barrier& barrier : barriers_)
            barrier.number = waiting.number;
    else if (read.type == MessageType::Program || isController(read, cc::resetControllers))
        barriers_.at(static_cast<std::size_t>(read.field(0) - 1)).number = waiting.number;
    restBytes_ += waiting.bytes.size();
    isBehind_ = isBehind_ || restBytes_ > bytesIn(longestQueue);
    rest_.push_back(std::move(waiting));
}

/// If not, it becomes the barrier of its channel, whose notes then stay in order.
bool MidiPacer::mayGoFirst(const Message& message, std::uint64_t number) {
    Barrier& barrier = barriers_.at(static_cast<std::size_t>(message.field(0) - 1));
    if (rest_.empty() || rest_.front().number > barrier.number) {
        barrier.keys.reset();
        return true;
    }
    const auto key = static_cast<std::size_t>(message.field(1));
    if (releasesKey(message) && !barrier.keys[key])
        return true;
    // A release must not pass the pedal that is meant to catch it.
    if (message.isNote())
        barrier.keys.set(key);
    else
        barrier.keys.set();
    barrier.number = number;
    return false;
}

void MidiPacer::interrupt(std::vector<MidiBytes> messages, Time now) {
    urgent_.clear();
    for (MidiBytes& message : messages)
        urgent_.push_back({std::move(message), 0, now, true});
    std::erase_if(rest_, [](const Waiting& waiting) { return waiting.isPlayed; });
    if (isMidway() && timeFor(current_.bytes.size() - taken_) > usualLead)
        rest_.push_front(std::exchange(current_, {}));
    restBytes_ = 0;
    for (const Waiting& waiting : rest_)
        restBytes_ += waiting.bytes.size();
    isBehind_ = isBehind_ && !rest_.empty();
}

void MidiPacer::noteBacklog(std::size_t bytes, Time now) {
    if (!isMidway() && (isUrgentNext() || (!rest_.empty() && !isSysex(rest_.front().bytes))) &&
        (current_.bytes.empty() || !isSysex(current_.bytes)))
        busyUntil_ = std::min(busyUntil_, now + timeFor(bytes));
}

bool MidiPacer::isUrgentNext() const {
    return !urgent_.empty() &&
           (rest_.empty() || isBehind_ || urgent_.front().number < rest_.front().number);
}

std::optional<Time> MidiPacer::nextTime() const {
    if (size() == 0)
        return std::nullopt;
    if (rate_ == 0)
        return Time::min();
    const bool mustLeaveRoom = isMidway() || (isBehind_ && !isUrgentNext());
    return std::max(busyUntil_ - (mustLeaveRoom ? leadWhenBehind : usualLead), restingUntil_);
}

std::optional<MidiPiece> MidiPacer::take(Time now) {
    if (nextTime().value_or(Time::max()) > now)
        return std::nullopt;
    if (!isMidway()) {
        std::deque<Waiting>& queue = isUrgentNext() ? urgent_ : rest_;
        current_ = std::move(queue.front());
        queue.pop_front();
        restBytes_ -= &queue == &rest_ ? current_.bytes.size() : 0;
        isBehind_ = isBehind_ && !rest_.empty();
        taken_ = 0;
        delay_ = now - current_.added;
    }
    const std::size_t left = current_.bytes.size() - taken_;
    const std::size_t size =
        rate_ == 0 ? left : std::min(left, std::max(bytesIn(usualLead / 2), smallestPiece));
    busyUntil_ = std::max(busyUntil_, now) + timeFor(size);
    if (current_.isReset)
        restingUntil_ = busyUntil_ + timeToReset;
    return MidiPiece{current_.bytes, std::exchange(taken_, taken_ + size), size};
}

} // namespace fermata
