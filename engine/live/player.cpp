#include "engine/live/player.h"

#include "engine/live/timing_thread.h"
#include "engine/ports/patchbay.h"

namespace fermata {

/// In this order, so that the thread stops the performance before the ports close.
struct Player::Parts {
    Waiter waiter;
    Patchbay patchbay{[this] { waiter.wake(); }};
    TimingThread thread{waiter};
};

Player::Player() : parts_(std::make_unique<Parts>()) {}
Player::~Player() = default;

void Player::connect(const std::vector<Port>& inputs, const std::vector<Port>& outputs) {
    parts_->patchbay.connect(inputs, outputs,
                             [this](Wiring wiring) { parts_->thread.rewire(std::move(wiring)); });
}

std::vector<PortStatus> Player::ports() const {
    return parts_->patchbay.statuses();
}

void Player::mapRemote(const Score& score) {
    parts_->thread.remap({score.remote, score.guard});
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

std::vector<Report> Player::poll(Millis patience) {
    std::vector<Report> reports = parts_->thread.collect(patience);
    for (std::string& sentence : parts_->patchbay.news())
        reports.emplace_back(Notice{std::move(sentence)});
    return reports;
}

} // namespace fermata
