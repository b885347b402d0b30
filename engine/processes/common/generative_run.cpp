#include "engine/processes/common/generative_run.h"

#include <algorithm>

namespace fermata {
namespace {

/// A process that plans faster than it plays must not fill the memory.
constexpr std::size_t mostNotesPlanned = 100'000;

} // namespace

std::optional<ScoreTime> GenerativeRun::next() const {
    ScoreTime next = decidesAt_.value_or(ScoreTime::max());
    if (!upcoming_.empty())
        next = std::min(next, upcoming_.begin()->first);
    for (const Voice& voice : sounding_)
        next = std::min(next, voice.end());
    return next == ScoreTime::max() ? std::nullopt : std::optional{next};
}

Message GenerativeRun::messageFor(const PlannedNote& note, bool isOn) const {
    Message message = target_;
    if (message.isMidi() && !isOn)
        message.type = MessageType::NoteOff;
    if (message.isMidi() && note.channel)
        message.arguments.front() = *note.channel;
    message.arguments.emplace_back(note.key);
    message.arguments.emplace_back(isOn ? note.velocity.value_or(velocityUnlessSaid) : 0);
    return message;
}

void GenerativeRun::release(ScoreTime now, const Send& send) {
    std::erase_if(sounding_, [&](const Voice& voice) {
        if (voice.end() <= now && !isSilencedByPause_)
            send(messageFor(voice.note, false));
        return voice.end() <= now;
    });
}

void GenerativeRun::play(ScoreTime now, const Send& send) {
    if (decidesAt_ && *decidesAt_ <= now)
        decidesAt_ = decide(now);
    release(now, send);
    for (; !upcoming_.empty() && upcoming_.begin()->first <= now;
         upcoming_.erase(upcoming_.begin()))
        strike(upcoming_.begin()->second, send);
}

/// A key that is struck again is let go first, or its first note-off would end both notes.
void GenerativeRun::strike(const Voice& voice, const Send& send) {
    const Message off = messageFor(voice.note, false);
    if (std::erase_if(sounding_, [&](const Voice& other) {
            return other.note.key == voice.note.key && messageFor(other.note, false) == off;
        }) > 0)
        send(off);
    send(messageFor(voice.note, true));
    sounding_.push_back(voice);
}

void GenerativeRun::schedule(const PlannedNote& note, ScoreTime time, std::uint64_t phrase) {
    if (note.velocity != 0 && upcoming_.size() < mostNotesPlanned)
        upcoming_.emplace(time + note.after, Voice{note, time + note.after, phrase});
}

void GenerativeRun::limitLength(std::uint64_t phrase, ScoreTime length) {
    const auto limit = [&](Voice& voice) {
        if (voice.phrase == phrase && !voice.note.length)
            voice.note.length = std::max<ScoreTime>(length, Millis{1});
    };
    std::ranges::for_each(sounding_, limit);
    for (auto& [start, voice] : upcoming_)
        limit(voice);
}

void GenerativeRun::skipThrough(ScoreTime time) {
    if (time < ScoreTime::max()) {
        decidesAt_ = time;
        return;
    }
    if (!std::exchange(hasStoppedDeciding_, true))
        stopDeciding();
    // It will not hear the releases that its open notes wait for.
    const ScoreTime now = context_.now();
    for (Voice& voice : sounding_)
        voice.note.length = voice.note.length.value_or(now - voice.start);
    upcoming_.clear();
    decidesAt_.reset();
}

void GenerativeRun::chase(const Send& send) const {
    for (const Voice& voice : sounding_)
        send(messageFor(voice.note, true));
}

void GenerativeRun::cut(ScoreTime /*now*/, const Send& send) {
    skipThrough(ScoreTime::max());
    release(ScoreTime::max(), send);
}

void GenerativeRun::hear(ScoreTime now, const Input& input) {
    if (!hasStoppedDeciding_)
        listen(now, input);
    wake(now);
}

void GenerativeRun::wake(ScoreTime now) {
    if (!hasStoppedDeciding_)
        decidesAt_ = now;
}

void GenerativeRun::setPaused(bool paused, const Send& send) {
    // The trace writer sees to MIDI notes.
    if (target_.isMidi() || std::exchange(isSilencedByPause_, paused) == paused)
        return;
    for (const Voice& voice : sounding_)
        send(messageFor(voice.note, !paused));
}

} // namespace fermata
