// How punctual Fermata is beside its peers, and what it costs to wait for a pedal.

#include "model/file/score_file.h"
#include "tests/bench/bench.h"
#include "tests/bench/contender.h"
#include "tests/model/shapes.h"

#include <thread>

namespace fermata::bench {
namespace {

constexpr int rounds = 5;

void judgeRatio(const std::string& what, const std::vector<double>& samples,
                const std::vector<double>& others, double share, double most) {
    judge(what, quantile(samples, share) / quantile(others, share), most, "times");
}

/// The share of one core that a program uses while its only cue is armed, in percent.
double shareWhileWaiting(const QStringList& command, const QString& display,
                         std::optional<Millis> timeOut = {}) {
    const StopwatchPort port;
    const int in = freePort();
    Score score =
        edited(test::scoreOfShape(test::Shape::Voices, 10'000),
               {R"(add {"id": "cue", "kind": "event", "start": 0, "trigger": "/pedal"})"});
    const ObjectIndex cue = score.page.objects.size() - 1;
    for (ObjectIndex box = 1; box < cue; ++box)
        if (score.page[box].start == Millis{0})
            score.page.relations.push_back({cue, RelationType::Before, box});
    if (timeOut)
        score =
            edited(score, {R"(add {"id": "wait", "kind": "interval", "start": 0, "range": [0, )" +
                               std::to_string(timeOut->count()) + "]}",
                           "wait starts score", "wait meets cue"});
    score.inputs = {{.address = std::to_string(in)}};
    score.outputs = {{.address = port.address()}};

    const Child child{fermataProgram(),
                      command + QStringList{scratchFile("idle.fermata", writeScore(score))},
                      Child::Output::Dropped, display};
    awaitPort(in);
    port.send(in, packetOf("/fermata/play"));
    std::this_thread::sleep_for(std::chrono::seconds{4});
    const double before = child.processorSeconds();
    constexpr int seconds = 5;
    std::this_thread::sleep_for(std::chrono::seconds{seconds});
    const double used = child.processorSeconds() - before;

    std::vector<StopwatchPort::Arrival> early;
    std::vector<StopwatchPort::Arrival> answers;
    port.drain(early);
    port.send(in, packetOf("/pedal"));
    std::this_thread::sleep_for(Millis{200});
    port.drain(answers);
    if (!early.empty() || answers.empty())
        throw std::runtime_error{"the piece was not waiting for its pedal"};
    return 100 * used / seconds;
}

} // namespace

void timingBesidePeers() {
    const VirtualDisplay display;
    const std::array contenders{headlessFermata(), superCollider(), scrollingEditor(display),
                                pureData(), bareLoop()};
    std::array<RoundResult, contenders.size()> results;
    for (int round = 0; round < rounds; ++round)
        for (std::size_t turn = 0; turn < contenders.size(); ++turn) {
            const StopwatchPort port;
            const int in = freePort();
            const Running running = contenders.at(turn).start(in, port.port());
            results.at(turn).add(playRound(port, in));
        }
    for (std::size_t turn = 0; turn < contenders.size(); ++turn)
        report("Scheduled message: " + contenders.at(turn).name, results.at(turn).lateness, "us");
    for (std::size_t turn = 0; turn < contenders.size(); ++turn)
        report("Trigger to message: " + contenders.at(turn).name, results.at(turn).answers, "us");

    const auto& [fermata, sclang, editor, pd, bare] = results;
    judgeRatio("Scheduled, median, to sclang's", fermata.lateness, sclang.lateness, 0.5, 0.5);
    judgeRatio("Scheduled, 99%, to sclang's", fermata.lateness, sclang.lateness, 0.99, 1);
    judgeRatio("Trigger, median, to sclang's", fermata.answers, sclang.answers, 0.5, 1);
    judgeRatio("Scheduled, median, window to headless", editor.lateness, fermata.lateness, 0.5, 2);
    judgeRatio("Scheduled, 99%, window to headless", editor.lateness, fermata.lateness, 0.99, 2);
    judgeRatio("Trigger, median, window to headless", editor.answers, fermata.answers, 0.5, 2);
    judgeRatio("Trigger, 99%, window to headless", editor.answers, fermata.answers, 0.99, 2);
}

void idleCost() {
    const VirtualDisplay display;
    judge("Waiting for a pedal, headless", shareWhileWaiting({"play", "--standby"}, {}), 1, "%");
    judge("Waiting for a pedal, in the editor", shareWhileWaiting({}, display.name()), 1, "%");
    judge("The same, counting down to a time-out",
          shareWhileWaiting({}, display.name(), Millis{60'000}), 1, "%");
}

} // namespace fermata::bench
