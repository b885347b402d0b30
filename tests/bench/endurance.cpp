// A million messages over UDP, and the timing while something else goes wrong.

#include "model/file/score_file.h"
#include "tests/bench/bench.h"
#include "tests/bench/contender.h"
#include "ui/session/session.h"

#include <QApplication>

#include <algorithm>
#include <atomic>
#include <thread>

namespace fermata::bench {
namespace {

constexpr int soakMessages = 1'000'000;
/// A pass of the soak's loop numbers its messages from 0, and sends ten each millisecond.
constexpr int toAPass = 10'000;
constexpr int toAnInstant = 10;
constexpr int soakCues = 450;

Score soakingScore(int in, int out) {
    Score score;
    Page& page = score.page;
    const Millis length{soakMessages / toAnInstant};
    page.objects.push_back(
        {.id = "stream", .duration = length, .loop = Millis{toAPass / toAnInstant}});
    for (int first = 0; first < toAPass; first += toAnInstant) {
        Content content;
        for (int number = first; number < first + toAnInstant; ++number)
            content.onStart.push_back({.address = "/n", .arguments = {number}});
        page.objects.push_back({.id = "n" + std::to_string(first),
                                .kind = Kind::Event,
                                .parent = 1,
                                .start = Millis{first / toAnInstant},
                                .content = std::move(content)});
    }
    for (int cue = 0; cue < soakCues; ++cue) {
        page.objects.push_back(
            {.id = "cue" + std::to_string(cue),
             .kind = Kind::Event,
             .start = Millis{200 * (cue + 1)},
             .content = Content{.onStart = {{.address = "/cue", .arguments = {cue}}},
                                .trigger = parseTrigger("/pedal").value()}});
        if (cue > 0)
            page.relations.push_back(
                {page.objects.size() - 2, RelationType::Before, page.objects.size() - 1});
    }
    page[rootIndex].duration = length;
    score.inputs = {{.address = std::to_string(in)}};
    score.outputs = {{.address = std::to_string(out)}};
    return score;
}

/// How many of the arrivals at `address` do not bear the number that was next due, or are missing.
double faultsIn(const std::vector<StopwatchPort::Arrival>& arrivals, std::string_view address,
                int expected, int modulus) {
    int count = 0;
    int faults = 0;
    for (const auto& arrival : arrivals)
        if (arrival.address == address)
            faults += arrival.number == count++ % modulus ? 0 : 1;
    return faults + std::abs(expected - count);
}

/// Sends unrelated and malformed packets for as long as it exists: 50 each millisecond.
class Flood {
public:
    explicit Flood(int port) : thread_([this, port] { pour(port); }) {}
    ~Flood() {
        isOver_ = true;
        thread_.join();
    }
    Flood(const Flood&) = delete;
    Flood& operator=(const Flood&) = delete;

private:
    void pour(int port) const {
        const StopwatchPort source;
        const std::string sound = packetOf("/sensor/3/xyz 0.1 0.2 0.3 left");
        const std::array packets{sound, sound.substr(0, 25), std::string{"#bundle\0junk", 12},
                                 std::string(1000, '\xFF'), packetOf("/other")};
        for (auto next = std::chrono::steady_clock::now(); !isOver_;) {
            for (std::size_t count = 0; count < 50; ++count)
                source.send(port, packets.at(count % packets.size()));
            std::this_thread::sleep_until(next += Millis{1});
        }
    }

    std::atomic<bool> isOver_ = false;
    std::thread thread_;
};

RoundResult headlessRound(Child::Output output, bool isFlooded) {
    const StopwatchPort port;
    const int in = freePort();
    // A pipe is read only by the event loop, and none runs meanwhile.
    const Running running = headlessFermata(output).start(in, port.port());
    if (output == Child::Output::Piped) { // A run at ten times the speed fills it.
        for (const char* command : {"speed 10", "play", "stop", "speed 1"}) {
            port.send(in, packetOf(std::string{"/fermata/"} + command));
            std::this_thread::sleep_for(Millis{1000});
        }
        std::vector<StopwatchPort::Arrival> unwanted;
        port.drain(unwanted);
    }
    std::optional<Flood> flood;
    if (isFlooded)
        flood.emplace(in);
    return playRound(port, in);
}

/// This thread is the editor's, and plays the round in place of handling its events.
RoundResult blockedEditorRound() {
    const StopwatchPort port;
    const int in = freePort();
    ui::Session session;
    session.adopt(contendingScore(in, port.port()));
    QApplication::processEvents();
    awaitPort(in);
    session.play({});
    return playRound(port, in);
}

} // namespace

void soak() {
    const StopwatchPort port;
    const int in = freePort();
    Child child{fermataProgram(),
                {"play", scratchFile("soak.fermata", writeScore(soakingScore(in, port.port())))},
                Child::Output::Piped};
    awaitPort(in);

    std::vector<StopwatchPort::Arrival> arrivals;
    arrivals.reserve(soakMessages + soakCues);
    std::vector<double> memory;
    qsizetype changes = 0;
    constexpr int turnsToACue = 10;
    const auto start = std::chrono::steady_clock::now();
    for (int turn = 1; child.process().state() != QProcess::NotRunning; ++turn) {
        std::this_thread::sleep_until(start + turn * Millis{20});
        port.drain(arrivals);
        child.process().waitForReadyRead(0);
        while (child.process().canReadLine() || child.process().waitForReadyRead(0))
            changes += child.process().readLine().contains(" change - ") ? 1 : 0;
        if (turn / turnsToACue > soakCues) {
            child.process().waitForFinished(0);
        } else if (turn % turnsToACue == 0) {
            port.send(in, packetOf("/pedal"));
            memory.push_back(child.megabytes("VmRSS"));
        } else if (turn % turnsToACue == turnsToACue / 2 && turn / turnsToACue < soakCues) {
            port.send(in, packetOf(R"(/fermata/edit "mkbox made 500" "remove made")"));
        }
    }
    port.drain(arrivals);

    judge("Messages lost, doubled or out of order", faultsIn(arrivals, "/n", soakMessages, toAPass),
          0, "");
    judge("Cues lost, doubled or out of order", faultsIn(arrivals, "/cue", soakCues, soakCues), 0,
          "");
    judge("Live edits not made", std::abs(soakCues - static_cast<double>(changes)), 0, "");
    std::erase_if(arrivals, [](const auto& arrival) { return arrival.number % toAnInstant != 0; });
    const std::vector<double> lateness = latenessOf(arrivals, "/n", Millis{1});
    report("Lateness of the first message of each millisecond", lateness, "us");
    const double drift = median({lateness.end() - 5000, lateness.end()}) -
                         median({lateness.begin(), lateness.begin() + 5000});
    judge("Drift from the first 5 s to the last", std::abs(drift), 20, "us");
    judge("Growth of memory after the first 10 s", memory.back() - memory.at(50), 1, "MB");
}

void timingUnderStress() {
    const std::array<std::pair<std::string, std::function<RoundResult()>>, 4> troubles{{
        {"no trouble", [] { return headlessRound(Child::Output::Dropped, false); }},
        {"50,000 stray packets a second",
         [] { return headlessRound(Child::Output::Dropped, true); }},
        {"a trace that nobody reads", [] { return headlessRound(Child::Output::Piped, false); }},
        {"a blocked editor", blockedEditorRound},
    }};
    for (const auto& [name, round] : troubles) {
        RoundResult result;
        for (int count = 0; count < 3; ++count)
            result.add(round());
        report("Scheduled message, with " + name, result.lateness, "us");
        report("Trigger to message, with " + name, result.answers, "us");
        judge("Scheduled, 99%, with " + name, quantile(result.lateness, 0.99), 1000, "us");
    }
}

} // namespace fermata::bench
