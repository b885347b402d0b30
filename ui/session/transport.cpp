#include "ui/session/transport.h"

#include "engine/control.h"
#include "model/overloaded.h"
#include "ui/text.h"

#include <QDeadlineTimer>

#include <algorithm>

namespace fermata::ui {
namespace {

constexpr Millis frame{16};
constexpr Millis portCheck{120};
constexpr Millis longestStop{5000};

bool looksTheSame(const PortStatus& a, const PortStatus& b) {
    return a.port == b.port && a.state == b.state && a.description == b.description &&
           a.messages == b.messages;
}

} // namespace

Transport::Transport() {
    connect(&frameTimer_, &QTimer::timeout, this, [this] {
        collect({});
        if (playing_)
            Q_EMIT ticked();
    });
    connect(&portTimer_, &QTimer::timeout, this, &Transport::refreshPorts);
    frameTimer_.start(frame);
    portTimer_.start(portCheck);
}

void Transport::usePortsOf(const Score& score) {
    if (inputsOf(score) == inputs_ && outputsOf(score) == outputs_)
        return;
    inputs_ = inputsOf(score);
    outputs_ = outputsOf(score);
    retryPorts();
}

void Transport::retryPorts() {
    player_.connect(inputs_, outputs_);
    refreshPorts();
}

void Transport::setSpeed(double speed) {
    speed = std::clamp(speed, slowestSpeed, fastestSpeed);
    if (speed == options_.speed)
        return;
    options_.speed = speed;
    submit(control::speed(speed));
    Q_EMIT optionsChanged();
}

void Transport::setVersion(std::string version, bool automatic) {
    options_.version = std::move(version);
    options_.automatic = automatic;
    Q_EMIT optionsChanged();
}

Result<void> Transport::play(const Score& score, Millis from) {
    stop();
    options_.from = from;
    auto performance = Performance::prepare(score, options_);
    if (!performance)
        return tl::make_unexpected(performance.error());
    status_ = {.speed = options_.speed, .date = from, .dateLimit = from};
    playing_ = true;
    player_.play(std::move(*performance));
    Q_EMIT started();
    return {};
}

void Transport::stop() {
    submit(control::stop());
    for (const QDeadlineTimer deadline{longestStop}; playing_ && !deadline.hasExpired();)
        collect(frame);
}

void Transport::togglePause() {
    submit(isPaused() ? control::resume() : control::pause());
}

void Transport::submit(Message input) {
    if (playing_)
        player_.submit(std::move(input));
}

Millis Transport::playhead() const {
    return status_.dateAt(std::max(player_.elapsed(), status_.time));
}

Time Transport::position() const {
    return status_.positionAt(std::max(player_.elapsed(), status_.time));
}

std::optional<Past> Transport::past() const {
    if (!playing_ || !status_.score)
        return std::nullopt;
    const Page& page = status_.score->page;
    Past past{playhead(), std::vector<Past::Stage>(page.objects.size())};
    for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
        const Object& object = page[index];
        Past::Stage& stage = past.stages[index];
        stage = progress_.ofObject(object.id).stage;
        // What was over before the date played from is not in the trace.
        if (stage == Past::Stage::Waiting && object.start < options_.from)
            stage = object.end() < options_.from ? Past::Stage::Ended : Past::Stage::Started;
    }
    return past;
}

void Transport::collect(Millis patience) {
    const Overloaded pass{[this](const TraceLine& line) {
                              progress_.follow(line);
                              Q_EMIT traced(line);
                          },
                          [this](const Heard& input) { Q_EMIT heard(input); },
                          [this](const Notice& notice) { Q_EMIT troubled(toQt(notice.text)); },
                          [this](const Status& status) { receive(status); }};
    for (const Report& report : player_.poll(patience))
        std::visit(pass, report);
}

void Transport::receive(Status status) {
    status_ = std::move(status);
    progress_.follow(status_);
    Q_EMIT statusChanged();
    if (!status_.finished)
        return;
    playing_ = false;
    progress_ = {};
    Q_EMIT finished();
}

void Transport::refreshPorts() {
    auto ports = player_.ports();
    if (std::ranges::equal(ports, ports_, looksTheSame))
        return;
    ports_ = std::move(ports);
    Q_EMIT portsChanged();
}

} // namespace fermata::ui
