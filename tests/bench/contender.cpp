#include "tests/bench/contender.h"

#include "engine/io/osc/osc_codec.h"
#include "engine/io/osc/udp_socket.h"
#include "model/file/score_file.h"
#include "tests/model/shapes.h"

#include <QCoreApplication>

#include <fcntl.h>

#include <algorithm>
#include <random>
#include <thread>

namespace fermata::bench {
namespace {

constexpr const char* tickingScript = R"(
var out = NetAddr("127.0.0.1", %2);
OSCFunc({ Routine { %3.do { out.sendMsg("/tick"); (%4 / 1000).wait } }.play(SystemClock) },
    '/fermata/play', recvPort: %1);
OSCFunc({ out.sendMsg("/pong") }, '/pedal', recvPort: %1);
)";

constexpr const char* tickingPatch = R"(#N canvas 0 0 400 400 10;
#X obj 0 0 loadbang;
#X msg 0 30 connect 127.0.0.1 %2;
#X obj 0 300 netsend -u -b;
#X msg 150 30 listen %1 127.0.0.1;
#X obj 150 60 netreceive -u -b;
#X obj 150 90 oscparse;
#X obj 150 120 list trim;
#X obj 150 150 route pedal fermata;
#X obj 150 240 oscformat pong;
#X obj 250 180 bang;
#X obj 250 210 metro %4;
#X obj 250 240 oscformat tick;
#X obj 350 210 delay %3;
#X msg 350 240 stop;
#X connect 0 0 1 0;
#X connect 0 0 3 0;
#X connect 1 0 2 0;
#X connect 3 0 4 0;
#X connect 4 0 5 0;
#X connect 5 0 6 0;
#X connect 6 0 7 0;
#X connect 7 0 8 0;
#X connect 8 0 2 0;
#X connect 7 1 9 0;
#X connect 9 0 10 0;
#X connect 9 0 12 0;
#X connect 10 0 11 0;
#X connect 11 0 2 0;
#X connect 12 0 13 0;
#X connect 13 0 10 0;
)";

template <class... Arguments>
Running listeningOn(int port, const QString& program, const QStringList& words,
                    const Arguments&... more) {
    Running running;
    running.push_back(std::make_unique<Child>(program, words, more...));
    awaitPort(port);
    return running;
}

QString contendingFile(int in, int out) {
    return scratchFile("contender.fermata", writeScore(contendingScore(in, out)));
}

std::size_t countOf(const std::vector<StopwatchPort::Arrival>& arrivals, std::string_view address) {
    return static_cast<std::size_t>(
        std::ranges::count(arrivals, address, &StopwatchPort::Arrival::address));
}

} // namespace

Contender superCollider() {
    return {"sclang", [](int in, int out) {
                const QString script = QString{tickingScript}
                                           .arg(in)
                                           .arg(out)
                                           .arg(ticksToARound)
                                           .arg(betweenTicks.count());
                return listeningOn(in, "sclang",
                                   {"-u", QString::number(freePort()),
                                    scratchFile("tick.scd", script.toStdString())});
            }};
}

Contender pureData() {
    return {"Pure Data", [](int in, int out) {
                const Millis length = ticksToARound * betweenTicks - Millis{1};
                const QString patch = QString{tickingPatch}
                                          .arg(in)
                                          .arg(out)
                                          .arg(length.count())
                                          .arg(betweenTicks.count());
                return listeningOn(in, "pd",
                                   {"-nogui", "-noaudio", "-nomidi", "-noprefs",
                                    scratchFile("tick.pd", patch.toStdString())});
            }};
}

Contender bareLoop() {
    return {"a bare loop", [](int in, int out) {
                return listeningOn(
                    in, QCoreApplication::applicationFilePath(),
                    {QString::fromUtf8(bareLoopFlag), QString::number(in), QString::number(out)});
            }};
}

Contender headlessFermata(Child::Output output) {
    return {"Fermata", [output](int in, int out) {
                return listeningOn(in, fermataProgram(),
                                   {"play", contendingFile(in, out), "--standby"}, output);
            }};
}

Contender scrollingEditor(const VirtualDisplay& display) {
    return {"Fermata, scrolling its window", [&display](int in, int out) {
                Running running = listeningOn(in, fermataProgram(), {contendingFile(in, out)},
                                              Child::Output::Dropped, display.name());
                // The wheel zooms in, and then scrolls sideways at 60 notches a second.
                const QString wheel = "sleep 0.5 mousemove 500 200 keydown ctrl click --repeat 12 "
                                      "--delay 16 4 keyup ctrl click --repeat 2000 --delay 16 7";
                running.push_back(std::make_unique<Child>("xdotool", wheel.split(' '),
                                                          Child::Output::Dropped, display.name()));
                return running;
            }};
}

Score contendingScore(int in, int out) {
    // The ticks fall between the starts of the boxes.
    const std::string period = std::to_string(betweenTicks.count());
    Score score = edited(
        test::scoreOfShape(test::Shape::Voices, 10'000),
        {R"(add {"id": "metronome", "kind": "texture", "start": 2, "loop": )" + period +
             R"(, "duration": )" + std::to_string((ticksToARound * betweenTicks).count()) + "}",
         R"(add {"id": "tick", "kind": "event", "in": "metronome", "start": 2, "on_start": "/tick"})"});
    const Shared<Content> answer{
        Content{.onStart = {{.address = "/pong"}}, .trigger = parseTrigger("/pedal").value()}};
    for (int cue = 0; cue < triggersToARound; ++cue) {
        const ObjectIndex index = score.page.objects.size();
        score.page.objects.push_back({.id = "cue" + std::to_string(cue),
                                      .kind = Kind::Event,
                                      .start = Millis{3000 + 100 * cue},
                                      .content = answer});
        if (cue > 0)
            score.page.relations.push_back({index - 1, RelationType::Before, index});
    }
    score.guard = {};
    score.inputs = {{.address = std::to_string(in)}};
    score.outputs = {{.address = std::to_string(out)}};
    return score;
}

void runBareLoop(int in, int out) {
    const auto input = parseHostPort(std::to_string(in)).and_then(UdpSocket::listeningOn).value();
    const auto output = parseHostPort(std::to_string(out)).and_then(UdpSocket::sendingTo).value();
    fcntl(input.descriptor(), F_SETFL, 0); // So that it blocks.
    std::vector<unsigned char> tick;
    std::vector<unsigned char> pong;
    encodeOsc({.address = "/tick"}, tick);
    encodeOsc({.address = "/pong"}, pong);
    std::array<char, 64> packet{};
    input.receive(packet);
    const auto start = std::chrono::steady_clock::now();
    for (int count = 1; count <= ticksToARound; ++count) {
        std::this_thread::sleep_until(start + count * betweenTicks);
        output.send(tick);
    }
    for (;;)
        if (input.receive(packet))
            output.send(pong);
}

void RoundResult::add(const RoundResult& other) {
    lateness.insert(lateness.end(), other.lateness.begin(), other.lateness.end());
    answers.insert(answers.end(), other.answers.begin(), other.answers.end());
}

RoundResult playRound(const StopwatchPort& port, int in) {
    std::vector<StopwatchPort::Arrival> arrivals;
    std::this_thread::sleep_for(Millis{1000});
    port.send(in, packetOf("/fermata/play"));
    for (int waits = 0; waits < 50 && countOf(arrivals, "/tick") < ticksToARound; ++waits) {
        std::this_thread::sleep_for(Millis{200});
        port.drain(arrivals);
    }
    RoundResult result{latenessOf(arrivals, "/tick", betweenTicks)};

    // At uneven times, so that they fall anywhere in a contender's own cycle.
    std::minstd_rand random{static_cast<unsigned>(in)};
    const std::string pedal = packetOf("/pedal");
    std::vector<Stamp> sent;
    sent.reserve(triggersToARound);
    for (int count = 0; count < triggersToARound; ++count) {
        sent.push_back(port.send(in, pedal));
        std::this_thread::sleep_for(Time{3000 + random() % 4000});
        port.drain(arrivals);
    }
    std::this_thread::sleep_for(Millis{100});
    port.drain(arrivals);
    if (result.lateness.size() != ticksToARound || countOf(arrivals, "/pong") != sent.size())
        throw std::runtime_error{"a round had " + std::to_string(result.lateness.size()) +
                                 " ticks and " + std::to_string(countOf(arrivals, "/pong")) +
                                 " answers"};
    for (const auto& arrival : arrivals)
        if (arrival.address == "/pong")
            result.answers.push_back(microseconds(arrival.time - sent[result.answers.size()]));
    return result;
}

} // namespace fermata::bench
