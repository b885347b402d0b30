#pragma once

#include "engine/live/performance_driver.h"
#include "tests/engine/live/manual_workers.h"
#include "tests/engine/rehearsal.h"

namespace fermata::test {

/// An output that keeps the text of what it is sent.
struct RecordingOutput : OutputConnection {
    RecordingOutput(Protocol protocol, std::string name)
        : OutputConnection({.protocol = protocol, .name = std::move(name)}) {}

    Result<void> encode(const Message& message, Bytes& bytes) const override;
    Result<void> transmit(std::span<const unsigned char> bytes) override;
    std::vector<Message> silence() override;

    /// What has been sent since the last call, joined by "; ".
    QString take() { return std::exchange(sent, {}).join("; "); }

    QStringList sent;
    mutable int encoded = 0;
    /// Sending this message throws.
    QString faulty;
};

/// An input that the test fills, as a MIDI system would.
struct QueuedInput : InputConnection {
    QueuedInput() : InputConnection({.protocol = Protocol::Midi}) {}
    std::optional<Result<Arrival>> receive() override;

    std::deque<Arrival> arrivals;
};

/// A live performance whose clock, ports and workers are the test's. It plays from `playedAt`.
struct DrivenPerformance {
    static constexpr Time playedAt = std::chrono::hours{1};

    explicit DrivenPerformance(const Score& score);

    /// Lets time pass, as the timing thread would see it.
    void wait(Time span);
    void hear(Time delay, const std::string& input);
    /// Has the workers do their jobs after `delay`, and the driver take them up.
    int work(Time delay = {});
    /// Adds what has been reported to the members below. The functions above do that too.
    void collect();

    Time now = playedAt;
    RecordingOutput osc{Protocol::Osc, ""};
    RecordingOutput piano{Protocol::Midi, "piano"};
    RecordingOutput organ{Protocol::Midi, "organ"};
    QueuedInput keys;
    ReportQueue reports;
    ManualWorkers workers;
    PerformanceDriver driver{[this] { return now; }, reports, &workers};

    Transcript trace;
    std::string take;
    QStringList notices;
    /// The inputs that were not part of the performance.
    QStringList passedOn;
    Status status;
};

/// The same music, with enough unused templates for its changes to be worth a worker.
Score madeLarge(Score score);

} // namespace fermata::test
