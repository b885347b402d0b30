#include "ui/session/transport.h"

#include "engine/core/inputs/control.h"
#include "engine/io/system/failure.h"
#include "engine/live/remote/remote_map.h"
#include "model/base/overloaded.h"
#include "ui/base/text.h"

#include <QDeadlineTimer>

#include <algorithm>

namespace fermata::ui {
namespace {

constexpr Millis frame{16};
constexpr Millis portCheck{120};
constexpr Millis longestStop{5000};

constexpr Millis quietBeforeIdling{2000};
constexpr Millis idlePoll{50};
constexpr Millis idleFrame{1000};
constexpr Time idleFramePerObject{400};

bool isCountingDown(const CueStatus& cue) {
    return cue.armed && cue.deadline;
}

bool looksTheSame(const PortStatus& a, const PortStatus& b) {
    return a.port == b.port && a.state == b.state && a.description == b.description &&
           a.messages == b.messages;
}

} // namespace

template <class Work>
void Transport::guard(const Work& work) {
    if (const auto cause = failureOf(work))
        Q_EMIT threw(toQt(*cause));
}

Transport::Transport() {
    connect(&frameTimer_, &QTimer::timeout, this, [this] {
        const Time before = elapsed();
        collect({});
        // A performance that the reports have started has not got that far.
        if (playing_ && !replay_ && before <= elapsed())
            Q_EMIT reached(before);
        tick();
    });
    connect(&portTimer_, &QTimer::timeout, this, &Transport::refreshPorts);
    connect(&fastTimer_, &QTimer::timeout, this, [this] { collect({}); });
    fastTimer_.setTimerType(Qt::PreciseTimer);
    fastTimer_.setInterval(Millis{1});
    frameTimer_.start(frame);
    portTimer_.start(portCheck);
}

void Transport::usePortsOf(const Score& score) {
    if (const std::pair remote{score.remote, score.guard}; std::exchange(remote_, remote) != remote)
        remap();
    if (inputsOf(score) == inputs_ && outputsOf(score) == outputs_)
        return;
    inputs_ = inputsOf(score);
    outputs_ = outputsOf(score);
    retryPorts();
}

void Transport::startWith(std::optional<std::vector<Trigger>> triggers) {
    if (triggers == starters_)
        return;
    starters_ = std::move(triggers);
    remap();
}

void Transport::remap() {
    RemoteMap map{remote_.first, remote_.second};
    if (starters_)
        map.startWith(*starters_);
    player_.remap(std::move(map));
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
    if (playing_)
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
    player_.play(std::move(*performance));
    begin(options_);
    return {};
}

Result<void> Transport::resume(const Score& score, const Interrupted& interrupted) {
    stop();
    const PerformanceOptions& options = interrupted.take.options;
    return Performance::prepare(score, options).and_then([&](Performance performance) {
        Progress past;
        return rebuild(performance, interrupted, &past).map([&](std::vector<Message> toResend) {
            goOn(player_, std::move(performance), interrupted.reached, std::move(toResend));
            progress_ = std::move(past);
            begin(options);
        });
    });
}

Result<void> Transport::replay(const Score& score, const Take& take, bool audible, Time skipped) {
    stop();
    return Performance::prepare(score, take.options).map([&](Performance performance) {
        replay_.emplace(std::move(performance), take.lines);
        replayBegan_ = std::chrono::steady_clock::now() - skipped;
        isReplayAudible_ = audible;
        if (audible)
            fastTimer_.start();
        begin(take.options);
    });
}

void Transport::begin(const PerformanceOptions& options) {
    playedWith_ = options;
    status_ = {.position = options.from,
               .speed = options.speed,
               .date = options.from,
               .dateLimit = options.from};
    lastTick_ = lastTraced_ = {};
    playing_ = true;
    wasStopped_ = false;
    Q_EMIT started();
}

void Transport::stop() {
    if (playing_)
        submit(control::stop());
    for (const QDeadlineTimer deadline{longestStop}; playing_ && !deadline.hasExpired();)
        collect(frame);
}

void Transport::togglePause() {
    if (playing_)
        submit(isPaused() ? control::resume() : control::pause());
}

void Transport::submit(Message input) {
    player_.submit(std::move(input));
}

void Transport::sendNow(const Message& message) {
    player_.sendNow(message);
    Q_EMIT sentByHand(message);
}

void Transport::ignore(const Message& input, const std::string& reason) {
    Q_EMIT traced({.time = playing_ ? elapsed() : Time{},
                   .word = Word::Ignored,
                   .id = noObject,
                   .message = input,
                   .detail = reason});
}

void Transport::setFastPolling(bool fast) {
    pollsFast_ = fast;
    if (fast || (replay_ && isReplayAudible_))
        fastTimer_.start();
    else
        fastTimer_.stop();
}

Time Transport::elapsed() const {
    if (!replay_)
        return player_.elapsed();
    return std::chrono::floor<Time>(std::chrono::steady_clock::now() - replayBegan_);
}

Millis Transport::playhead() const {
    return status_.score ? status_.dateAt(elapsed()) : playedWith_.from;
}

Time Transport::position() const {
    return status_.score ? status_.positionAt(elapsed()) : playedWith_.from;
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
        if (stage == Past::Stage::Waiting && object.start < status_.from)
            stage = object.end() < status_.from ? Past::Stage::Ended : Past::Stage::Started;
    }
    return past;
}

bool Transport::isIdle() const {
    if (!playing_ || !status_.score || elapsed() - lastTraced_ < quietBeforeIdling)
        return false;
    return status_.paused || (playhead() >= std::chrono::floor<Millis>(status_.dateLimit) &&
                              std::ranges::none_of(status_.cues, isCountingDown));
}

void Transport::tick() {
    const bool idles = isIdle();
    if (const Millis interval = idles ? idlePoll : frame;
        frameTimer_.intervalAsDuration() != interval) {
        frameTimer_.start(interval);
        portTimer_.start(idles ? idleFrame : portCheck);
    }
    const Time now = elapsed();
    if (!playing_ ||
        (idles && now - lastTick_ <
                      idleFrame + std::ssize(status_.score->page.objects) * idleFramePerObject))
        return;
    lastTick_ = now;
    Q_EMIT ticked();
}

void Transport::collect(Millis timeout) {
    for (const Report& report : player_.poll(timeout)) {
        deliver(report);
        const auto* input = std::get_if<Heard>(&report);
        const auto command = input ? control::commandIn(input->message) : std::nullopt;
        if (!replay_)
            guard([&] { Q_EMIT reported(report); });
        else if (command == control::Command::Stop || command == control::Command::Panic)
            replay_->stop();
    }
    if (replay_)
        advanceReplay();
}

void Transport::advanceReplay() {
    std::vector<Report> reports;
    if (auto cause = failureOf([&] { reports = replay_->advanceTo(elapsed()); })) {
        // The replay cannot be trusted to stop by itself now, so its notes are ended from here.
        if (isReplayAudible_)
            player_.submit(control::panic());
        Status last = status_;
        last.finished = true;
        last.failure = std::move(*cause);
        reports.emplace_back(std::move(last));
    }
    for (const Report& report : reports)
        deliver(report);
}

void Transport::deliver(const Report& report) {
    const auto trace = [this](const TraceLine& line) {
        if (replay_ && isReplayAudible_ && line.word == Word::Send)
            player_.sendNow(*line.message);
        lastTraced_ = line.time;
        wasStopped_ = wasStopped_ || line.word == Word::Stopped;
        progress_.record(line);
        Q_EMIT traced(line);
    };
    guard([&] {
        std::visit(Overloaded{trace, [this](const Heard& input) { Q_EMIT heard(input); },
                              [this](const Notice& notice) { Q_EMIT noticed(toQt(notice.text)); },
                              [this](const Status& status) { receive(status); }},
                   report);
    });
}

void Transport::receive(Status status) {
    if (!replay_ && status.speed != status_.speed) {
        options_.speed = status.speed;
        guard([this] { Q_EMIT optionsChanged(); });
    }
    status_ = std::move(status);
    progress_.follow(status_);
    guard([this] { Q_EMIT statusChanged(); }); // The end must be noted whatever its slots do.
    if (!status_.finished)
        return;
    playing_ = false;
    progress_ = {};
    replay_.reset();
    setFastPolling(pollsFast_);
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
