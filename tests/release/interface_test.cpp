// A program written against release 697bc8f. It includes only the released headers, and must go on
// compiling and passing as it is.

#include "engine/check/check.h"
#include "engine/live/player.h"
#include "engine/options.h"
#include "engine/performance.h"
#include "engine/simulate.h"
#include "engine/status.h"
#include "engine/take.h"
#include "engine/trace.h"
#include "model/edits/apply.h"
#include "model/edits/edit.h"
#include "model/file/score_file.h"
#include "model/score.h"
#include "petri/net.h"

#include <QTemporaryDir>
#include <QTest>

#include <algorithm>

using namespace fermata;

static_assert(std::is_same_v<Time, std::chrono::microseconds>);
static_assert(std::is_same_v<Millis, std::chrono::milliseconds>);
static_assert(std::is_invocable_v<decltype(&Performance::use), Performance&, Crew&>);

namespace {

Score piece() {
    return readScore(R"json({"fermata": 1, "title": "Bell",
        "objects": [
          {"id": "wait", "kind": "interval", "start": 0, "duration": 100, "range": [50, 400]},
          {"id": "pedal", "kind": "event", "start": 100, "trigger": "/pedal"},
          {"id": "bell", "kind": "texture", "start": 100, "duration": 200, "on_start": "/bell 1",
           "process": {"type": "improviser"}}],
        "relations": [["wait", "starts", "score"], ["wait", "meets", "pedal"],
                      ["pedal", "meets", "bell"]],
        "properties": ["eventually ended(bell)"]})json")
        .value()
        .score;
}

struct Lines : TraceSink {
    void record(TraceLine line) override { lines.push_back(std::move(line)); }

    const TraceLine& first(Word word) const {
        return lines.at(static_cast<std::size_t>(std::ranges::find(lines, word, &TraceLine::word) -
                                                 lines.begin()));
    }

    std::vector<TraceLine> lines;
};

} // namespace

class InterfaceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void buildsSavesAndLoadsAScore() {
        Score score{.title = "Made"};
        score.outputs = {{.protocol = Protocol::Midi, .address = "Piano", .name = "piano"},
                         {Protocol::Osc, "127.0.0.1:9000", "max"}};
        Object box{
            .id = "tune", .kind = Kind::Texture, .start = Millis{500}, .duration = Millis{900}};
        box.content.edit().processes = {
            NotesProcess{.notes = {{Millis{0}, Millis{100}, 60, 90, 1}}, .output = "piano"},
            CurveProcess{.points = {{Millis{0}, 0}, {Millis{100}, 1}}}};
        score = applyEdit(score, edit::Add{box}).value();
        QCOMPARE(std::get<CurveProcess>(box.content->processes.back()).valueAt(Time{50'000}), 0.5F);
        QCOMPARE(inputsOf(score).size(), 2U);
        QVERIFY(outputsOf(score) == score.outputs);

        const QTemporaryDir folder;
        const std::filesystem::path path = folder.filePath("made.fermata").toStdString();
        QVERIFY(saveScore(score, path));
        const LoadedScore loaded = loadScore(path).value();
        QVERIFY(loaded.score == score && loaded.warnings.empty());
        QVERIFY(!contradictionIn(writeScore(score)));
    }

    void editsAndIsRefused() {
        const std::vector<Edit> edits{parseEdit("resize wait 300").value(),
                                      edit::MakeBox{"coda", Millis{50}}};
        QVERIFY(formatEdit(edits.back()) == "mkbox coda 50");
        const Score edited = applyEdits(piece(), edits).value();
        QVERIFY(edited.page[edited.page.find("bell").value()].start == Millis{300});

        const Past past{Millis{0}, std::vector(piece().page.objects.size(), Past::Stage::Waiting)};
        QCOMPARE(applyEdits(piece(), edits, past).value().origins.back(), newlyMade);

        const Refusal refusal =
            applyEdit(piece(), edit::Relate{"bell", RelationType::Before, "wait"}).error();
        QVERIFY(refusal.culprits.at(0).cause == Culprit::Cause::Relation);
    }

    void compilesANet() {
        const Net net = compileNet(piece().page);
        const MomentIndex cue = net.momentOf[startOf(piece().page.find("pedal").value())];
        const Transition& transition = net.transitions[cue];
        QVERIFY(transition.isCue && transition.date == Millis{100});
        const Place& place = net.places[net.inputs[cue].front()];
        QVERIFY(place.atLeast == Millis{50} && place.atMost == Millis{400});
    }

    void stepsAPerformance() {
        Performance performance = Performance::prepare(piece(), {.speed = 2}).value();
        Lines trace;
        performance.advanceTo(Millis{25}, trace);
        const Status armed = performance.status();
        const Time position = armed.position;
        const std::optional<Time> deadline = armed.cues.at(0).deadline;
        QVERIFY(position == Millis{50} && deadline == Time{400'000} && armed.cues.at(0).lit);
        QVERIFY(armed.positionAt(Millis{40}) == Time{80'000} &&
                armed.dateAt(Millis{40}) == Millis{80});
        QVERIFY(performance.nextTime() == Time{200'000});

        performance.input(Millis{75}, parseInput("/pedal").value(), trace);
        performance.advanceTo(Millis{75}, trace);
        const TraceLine sent = trace.first(Word::Send);
        QVERIFY(formatTraceLine(sent) == "75 send bell /bell 1" && sent.position == Time{150'000});
        const std::vector<Glimpse> glimpses = performance.status().glimpses;
        QVERIFY(glimpses.at(0).id == "bell" && !glimpses.at(0).state);
        const auto playing = Expression::parse("playing(bell)", Dialect::Condition).value();
        QVERIFY(performance.holds(playing.root()).value());
        QVERIFY(!performance.finished() && !performance.isOnlyLooping());
    }

    void simulatesATake() {
        const PerformanceOptions options{.seed = 7};
        const TakeLine press{Time{250'500}, parseInput("go").value()};
        const Take take = readTake(formatTakeHeader(options) + formatTakeLine(press)).value();
        QVERIFY(take.options == options && take.lines == std::vector{press});

        Performance performance = Performance::prepare(piece(), take.options).value();
        Lines trace;
        simulate(performance, take.lines, trace);
        QVERIFY(performance.finished() && trace.first(Word::Trigger).time == press.time);
        QVERIFY(wordName(trace.lines.back().word) == "end");
    }

    void checksAScore() {
        const std::vector<Finding> findings = check(piece(), CheckOptions{.samples = false});
        QCOMPARE(std::ranges::count(findings, Finding::Code::Proved, &Finding::code), 1);
        QCOMPARE(std::ranges::count(findings, Finding::Level::Error, &Finding::level), 0);
        QVERIFY(findingsAsJson(findings).find("proved") != std::string::npos);
        QVERIFY(limitedTo(usualCheckLimit * 100).goesOn(0));
    }

    void playsLiveWithoutPorts() {
        Player player;
        QCOMPARE(std::ranges::count(player.ports(), PortStatus::State::Open, &PortStatus::state),
                 0);
        player.mapRemote(piece());
        player.play(Performance::prepare(piece(), {.automatic = true, .speed = 10}).value());
        Lines trace;
        for (bool isOver = false; !isOver;)
            for (const Report& report : player.poll(Millis{100})) {
                if (const auto* line = std::get_if<TraceLine>(&report))
                    trace.record(*line);
                else if (const auto* status = std::get_if<Status>(&report))
                    isOver = isOver || status->finished;
            }
        QVERIFY(trace.first(Word::Send).time == Millis{10});
    }
};

QTEST_GUILESS_MAIN(InterfaceTest)
#include "interface_test.moc"
