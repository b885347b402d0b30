#include "engine/live/conductor.h"

#include "engine/control.h"

#include <utility>

namespace fermata {
namespace {

/// Taken from one input before the others, and the owner's commands, have their turn.
constexpr int packetsPerTurn = 32;

} // namespace

std::unique_ptr<Performance> Conductor::play(std::unique_ptr<Performance> performance) {
    stop();
    performance_.swap(performance);
    origin_ = clock_();
    isStatusStale_ = true;
    advanceTo(Time::zero());
    return performance;
}

void Conductor::stop() {
    catchUp();
    if (isPlaying())
        hear(control::stop());
}

void Conductor::hear(Message input) {
    catchUp();
    if (remoteMap_.claims(input)) {
        auto command = remoteMap_.translate(input, clock_());
        reports_.post(Heard{std::move(input), std::nullopt});
        if (!command)
            return;
        input = std::move(*command);
    }
    const bool isPanic = control::commandIn(input) == control::Command::Panic;
    perform(std::move(input));
    if (isPanic)
        for (OutputLink* output : wiring_.outputs())
            output->silence();
}

void Conductor::perform(Message input) {
    if (!isPlaying()) {
        reports_.post(Heard{std::move(input), std::nullopt});
        return;
    }
    // An instant of its own, closed at once: a replay of the take then meets it just the same.
    const Time time = std::max(clock_() - origin_, reached_ + Time{1});
    burst_.emplace_back(Heard{input, time});
    performance_->input(time, input, *this);
    advanceTo(time);
}

void Conductor::send(const Message& message) {
    if (OutputLink* output = wiring_.route(message))
        if (auto sent = output->send(message); !sent)
            burst_.emplace_back(Notice{std::move(sent.error().message)});
}

std::optional<Time> Conductor::step() {
    catchUp();
    bool isBusy = false;
    for (const Wiring::Source& source : wiring_.sources())
        isBusy = listen(source) || isBusy;
    publish();

    if (isBusy)
        return clock_();
    const auto next = isPlaying() ? performance_->nextTime() : std::nullopt;
    return next ? std::optional{origin_ + *next} : std::nullopt;
}

void Conductor::record(TraceLine line) {
    if (line.word == Word::Send && line.message)
        send(*line.message);
    if (line.word == Word::Jumped) // Or the music would rush to make up for the silent run.
        origin_ = std::max(origin_, clock_() - line.time);
    burst_.emplace_back(std::move(line));
    isStatusStale_ = true;
}

bool Conductor::listen(const Wiring::Source& source) {
    for (int turn = 0; turn < packetsPerTurn; ++turn) {
        auto packet = source.link->receive();
        if (!packet)
            return false;
        if (!*packet) {
            catchUp();
            reports_.post(Notice{std::move(packet->error().message)});
            continue;
        }
        for (Message& message : **packet) {
            message.port = source.name;
            hear(std::move(message));
        }
    }
    return true;
}

void Conductor::catchUp() {
    if (!isPlaying())
        return;
    const Time now = clock_() - origin_;
    if (const auto next = performance_->nextTime(); next && *next <= now) {
        isStatusStale_ = true;
        advanceTo(std::max(now, reached_));
    }
}

void Conductor::advanceTo(Time time) {
    performance_->advanceTo(time, *this);
    reached_ = time;
    publish();
}

void Conductor::publish() {
    for (Report& report : burst_)
        reports_.post(std::move(report));
    burst_.clear();
    if (std::exchange(isStatusStale_, false))
        reports_.post(performance_->status());
}

} // namespace fermata
