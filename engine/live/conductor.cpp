#include "engine/live/conductor.h"

#include "engine/control.h"

#include <utility>

namespace fermata {
namespace {

/// Taken from one input before the others, and the owner's commands, have their turn.
constexpr int packetsPerTurn = 32;

const Message* messageSentBy(const Report& report) {
    const auto* line = std::get_if<TraceLine>(&report);
    return line != nullptr && line->word == Word::Send && line->message ? &*line->message : nullptr;
}

} // namespace

std::unique_ptr<Performance> Conductor::play(std::unique_ptr<Performance> performance,
                                             Time reached) {
    stop();
    performance_.swap(performance);
    if (crew_ != nullptr)
        performance_->use(*crew_);
    hasReactions_ = !performance_->status().score->reactions->empty();
    origin_ = clock_() - reached;
    isStatusStale_ = true;
    advanceTo(reached);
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
        wiring_.silence();
}

void Conductor::perform(Message input) {
    if (!isPlaying() || isReceipt(input)) { // Only the crew can say that an errand has ended.
        reports_.post(Heard{std::move(input), std::nullopt});
        return;
    }
    performAt(freshInstant(), input);
}

Time Conductor::freshInstant() const {
    return std::max(clock_() - origin_, reached_ + Time{1});
}

/// An instant of its own, closed at once: a replay of the take then meets it just the same.
void Conductor::performAt(Time time, const Message& input) {
    burst_.emplace_back(Heard{input, time});
    performance_->input(time, input, *this);
    advanceTo(time);
}

bool Conductor::collectReceipts() {
    for (int turn = 0; crew_ != nullptr && turn < packetsPerTurn; ++turn) {
        const auto receipt = crew_->nextReceipt();
        if (!receipt)
            return false;
        const Time time = freshInstant();
        isStatusStale_ = true;
        performAt(time, receipt->messageAt(time));
    }
    return crew_ != nullptr;
}

void Conductor::send(const Message& message) {
    if (auto sent = wiring_.send(message); !sent)
        burst_.emplace_back(Notice{std::move(sent.error().message)});
}

std::optional<Time> Conductor::step() {
    catchUp();
    bool isBusy = collectReceipts();
    for (const Wiring::Source& source : wiring_.sources())
        isBusy = listen(source) || isBusy;
    publish();

    if (isBusy)
        return clock_();
    const auto next = isPlaying() ? performance_->nextTime() : std::nullopt;
    const auto deadline = crew_ != nullptr ? crew_->nextDeadline() : std::nullopt;
    return next ? std::min(origin_ + *next, deadline.value_or(Time::max())) : deadline;
}

void Conductor::anticipate(Time time) {
    const auto next = isPlaying() && !isHolding_ ? performance_->nextTime() : std::nullopt;
    if (!next || origin_ + *next > time || hasReactions_)
        return;
    isHolding_ = isStatusStale_ = true;
    advanceTo(std::max(*next, reached_));
}

void Conductor::release() {
    if (!std::exchange(isHolding_, false))
        return;
    std::vector<Report> failures;
    for (const Report& report : burst_)
        if (const Message* message = messageSentBy(report))
            if (auto sent = wiring_.send(*message); !sent)
                failures.emplace_back(Notice{std::move(sent.error().message)});
    burst_.insert(burst_.end(), failures.begin(), failures.end());
    publish();
}

void Conductor::record(TraceLine line) {
    if (line.word == Word::Send && line.message && !isHolding_)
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
    release();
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
    // The take must tell a replay that these errands were still out at the end.
    if (crew_ != nullptr && performance_->finished())
        for (const Receipt& receipt : crew_->dismiss())
            burst_.emplace_back(Heard{receipt.messageAt(time + Time{1}), time + Time{1}});
    publish();
}

void Conductor::publish() {
    if (isHolding_)
        return;
    for (Report& report : burst_)
        reports_.post(std::move(report));
    burst_.clear();
    if (std::exchange(isStatusStale_, false))
        reports_.post(performance_->status());
}

} // namespace fermata
