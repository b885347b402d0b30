#include "ui/session/standby.h"

#include "engine/core/inputs/control.h"
#include "engine/live/remote/listening.h"
#include "ui/document/document.h"
#include "ui/session/transport.h"

namespace fermata::ui {

Time steadyNow() {
    return std::chrono::floor<Time>(std::chrono::steady_clock::now().time_since_epoch());
}

Standby::Standby(const Document& document, Transport& transport)
    : document_(document), transport_(transport) {
    connect(&transport, &Transport::finished, this, [this] { isOver_ = isOnStage_; });
    for (const auto change : {&Transport::started, &Transport::finished})
        connect(&transport, change, this, &Standby::refresh);
    connect(&document, &Document::changed, this, [this] {
        if (isOnStage_)
            refresh();
    });
    connect(&serviceTimer_, &QTimer::timeout, this, &Standby::pollServices);
}

void Standby::setOnStage(bool isOnStage) {
    isOnStage_ = isOnStage;
    rewind();
}

void Standby::rewind() {
    isOver_ = false;
    refresh();
}

void Standby::setTrying(bool isTrying) {
    isTrying_ = isTrying;
    refresh();
}

void Standby::pressGo() {
    const auto given = keyGuard_.press(steadyNow(), document_.score().keyGuard).and_then([this] {
        if (!transport_.isPlaying())
            return start().map([this] { keyGuard_.restart(steadyNow()); });
        transport_.submit(control::go());
        return Result<void>{};
    });
    if (!given)
        transport_.ignore(control::go(), given.error().message);
}

void Standby::pressUndoGo() {
    if (undoGuard_.press(steadyNow(), document_.score().keyGuard))
        transport_.submit(control::undoGo());
    else
        transport_.ignore(control::undoGo(), "too soon after the last Undo GO");
}

Result<void> Standby::start() {
    if (!isOnStage_)
        return failure("nothing is playing, and GO starts a piece only in the stage view");
    if (isOver_)
        return failure("the piece is over. Press Back or Home");
    return transport_.play(document_.score(), {});
}

ServiceStatus Standby::sleep() const {
    return inhibitor_ ? inhibitor_->status()
                      : ServiceStatus{ServiceStatus::State::Off, "nothing is playing"};
}

void Standby::refresh() {
    const bool isWaiting = isOnStage_ || isTrying_;
    if (!isWaiting && !transport_.isPlaying())
        inhibitor_.reset();
    else if (!inhibitor_)
        inhibitor_.emplace();
    if (isWaiting && !transport_.isPlaying())
        serviceTimer_.start(Millis{250});
    else
        serviceTimer_.stop();
    transport_.startWith(
        isOnStage_ ? std::optional{openingTriggers(document_.score(), transport_.options())}
                   : std::nullopt);
    Q_EMIT changed();
}

void Standby::pollServices() {
    const std::array services{transport_.priority(), transport_.preview(), sleep()};
    if (std::exchange(services_, services) != services)
        Q_EMIT changed();
}

} // namespace fermata::ui
