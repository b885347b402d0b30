#include "engine/live/player.h"

#include "engine/io/port_manager.h"
#include "engine/live/timing_thread.h"

namespace fermata {

/// In this order, so that the thread stops the performance before the ports close.
struct Player::Parts {
    Waiter waiter;
    FailureSlot failures;
    PortManager ports{{.wake = [this] { waiter.wake(); },
                       .fail =
                           [this](std::string text) {
                               failures.put(std::move(text));
                               waiter.wake();
                           }}};
    TimingThread thread{waiter, failures};
};

Player::Player() : parts_(std::make_unique<Parts>()) {}
Player::~Player() = default;

void Player::connect(const std::vector<Port>& inputs, const std::vector<Port>& outputs) {
    parts_->ports.connect(inputs, outputs, [this](PortRouter router) {
        parts_->thread.setRouter(std::move(router));
    });
}

std::vector<PortStatus> Player::ports() const {
    return parts_->ports.statuses();
}

ServiceStatus Player::priority() const {
    return parts_->thread.priority();
}

ServiceStatus Player::preview() const {
    for (PortStatus& status : ports())
        if (status.preview)
            return std::move(*status.preview);
    return {ServiceStatus::State::Off, "no output uses the preview synthesizer"};
}

bool Player::isSending() const {
    return parts_->ports.isSending();
}

void Player::mapRemote(const Score& score) {
    parts_->thread.remap({score.remote, score.guard});
}

void Player::remap(RemoteMap map) {
    parts_->thread.remap(std::move(map));
}

void Player::play(Performance performance, Time reached) {
    parts_->thread.play(std::move(performance), reached);
}

void Player::submit(Message input) {
    parts_->thread.hear(std::move(input));
}

void Player::sendNow(Message message) {
    parts_->thread.send(std::move(message));
}

Time Player::elapsed() const {
    return parts_->thread.elapsed();
}

std::vector<Report> Player::poll(Millis timeout) {
    std::vector<Report> reports = parts_->thread.collect(timeout);
    for (std::string& sentence : parts_->ports.news())
        reports.emplace_back(Notice{std::move(sentence)});
    return reports;
}

} // namespace fermata
