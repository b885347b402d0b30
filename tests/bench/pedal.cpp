// From a MIDI pedal in to a note out, on JACK: Fermata beside a bare RtMidi thru.

#include "model/file/score_file.h"
#include "tests/bench/bench.h"
#include "tests/bench/child.h"
#include "tests/bench/pedal_meter.h"
#include "tests/bench/stopwatch_port.h"
#include "tests/model/shapes.h"

#include <QCoreApplication>
#include <QScopeGuard>

#include <RtMidi.h>

#include <numeric>
#include <random>
#include <thread>

namespace fermata::bench {
namespace {

constexpr int pedalRounds = 3;
constexpr int pressesToARound = 300;
constexpr int jackRate = 48'000;
constexpr int jackPeriod = 64;

/// Sends on whatever comes in, straight from RtMidi's callback.
class MidiThru {
public:
    MidiThru() {
        openMeter(out_);
        in_.setCallback([](double, std::vector<unsigned char>* bytes,
                           void* out) { static_cast<RtMidiOut*>(out)->sendMessage(bytes); },
                        &out_);
        openMeter(in_);
    }

private:
    static void openMeter(RtMidi& midi) {
        for (unsigned port = 0; port < midi.getPortCount(); ++port)
            if (midi.getPortName(port).starts_with(PedalMeter::name))
                midi.openPort(port);
    }

    RtMidiOut out_{RtMidi::UNIX_JACK, "thru-out"};
    RtMidiIn in_{RtMidi::UNIX_JACK, "thru-in"};
};

/// 10,000 boxes that play meanwhile, and a cue with a note for each press.
Score pedalScore() {
    Score score = test::scoreOfShape(test::Shape::Voices, 10'000);
    const Shared<Content> note{Content{.onStart = {parseMessage("note_on 1 60 127").value()},
                                       .onEnd = {parseMessage("note_off 1 60 0").value()},
                                       .trigger = parseTrigger("cc * 64").value()}};
    for (int cue = 0; cue < pressesToARound; ++cue) {
        const ObjectIndex index = score.page.objects.size();
        score.page.objects.push_back({.id = "cue" + std::to_string(cue),
                                      .kind = Kind::Event,
                                      .start = Millis{3000 + 100 * cue},
                                      .content = note});
        if (cue > 0)
            score.page.relations.push_back({index - 1, RelationType::Before, index});
    }
    score.guard = {};
    return score;
}

/// Adds a round of presses to `frames`. `meanwhile` is called between them.
void pressRound(PedalMeter& meter, std::vector<double>& frames,
                const std::function<void()>& meanwhile) {
    // At uneven times, so that they fall anywhere among the starts of the boxes.
    std::minstd_rand random{static_cast<unsigned>(frames.size() + 1)};
    for (int press = 0; press < pressesToARound; ++press) {
        std::this_thread::sleep_for(Time{5000 + random() % 10'000});
        frames.push_back(meter.framesToAnswer());
        meanwhile();
    }
}

void pressThru(PedalMeter& meter, std::vector<double>& frames) {
    const MidiThru thru;
    meter.awaitConnections(true);
    std::this_thread::sleep_for(Millis{1000});
    pressRound(meter, frames, [] {});
}

void pressFermata(PedalMeter& meter, const QString& server, const QString& score,
                  std::vector<double>& frames) {
    const StopwatchPort boxes;
    const int in = freePort();
    const Child fermata{"env",
                        {"JACK_DEFAULT_SERVER=" + server, fermataProgram(), "play", score,
                         "--standby", "--midi-in", PedalMeter::name, "--midi-out", PedalMeter::name,
                         "--osc-in", QString::number(in), "--osc-out",
                         QString::number(boxes.port())}};
    awaitPort(in);
    meter.awaitConnections(true);
    boxes.send(in, packetOf("/fermata/play"));
    std::vector<StopwatchPort::Arrival> started;
    for (int waits = 0; waits < 30 && started.empty(); ++waits) {
        std::this_thread::sleep_for(Millis{1000});
        boxes.drain(started);
    }
    started.clear();
    pressRound(meter, frames, [&] { boxes.drain(started); });
    if (started.empty())
        throw std::runtime_error{"no box started while the pedal was pressed"};
}

double meanOf(const std::vector<double>& samples) {
    return std::reduce(samples.begin(), samples.end()) / static_cast<double>(samples.size());
}

} // namespace

void pedalToNote() {
    const QString server = QString{"fermata-bench-%1"}.arg(QCoreApplication::applicationPid());
    // With --sync, a late client delays the cycle rather than losing its messages.
    const Child jackd{"jackd",
                      {"--name", server, "--no-realtime", "--sync", "--timeout", "2000", "-d",
                       "dummy", "-r", QString::number(jackRate), "-p",
                       QString::number(jackPeriod)}};
    PedalMeter meter{server.toStdString()};
    // RtMidi takes the name of the server only from the environment.
    qputenv("JACK_DEFAULT_SERVER", server.toUtf8());
    const auto restore = qScopeGuard([] { qunsetenv("JACK_DEFAULT_SERVER"); });

    const QString score = scratchFile("pedal.fermata", writeScore(pedalScore()));
    std::vector<double> thru;
    std::vector<double> fermata;
    for (int round = 0; round < pedalRounds; ++round) {
        pressThru(meter, thru);
        meter.awaitConnections(false);
        pressFermata(meter, server, score, fermata);
        meter.awaitConnections(false);
    }
    report("Pedal to note, 64-frame periods at 48 kHz: Fermata", fermata, "frames");
    report("The same: a bare RtMidi thru", thru, "frames");
    // Delays are whole periods, so the mean shows a share of late answers that the median hides.
    judge("Pedal to note, median, to the thru's", median(fermata) / median(thru), 1.1, "times");
    judge("Pedal to note, mean, to the thru's", meanOf(fermata) / meanOf(thru), 1.1, "times");
}

} // namespace fermata::bench
