#include "engine/core/inputs/control.h"
#include "engine/live/remote/key_guard.h"
#include "engine/live/remote/learn.h"
#include "engine/live/remote/remote.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

/// A drone under two cues, each of which sets a level.
Score show(const std::string& settings = {}) {
    return scoreOf(settings + R"('objects': [
        {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 4000, 'range': [1, null],
         'on_start': ['note_on 1 40 90', 'cc 1 7 10'], 'on_end': ['note_off 1 40 0']},
        {'id': 'one', 'kind': 'event', 'name': 'First light', 'start': 1000, 'trigger': 'cc * 64', 'on_start': ['cc 1 7 50']},
        {'id': 'two', 'kind': 'event', 'start': 2000, 'trigger': 'cc * 64', 'on_start': ['cc 1 7 99']},
        {'id': 'coda', 'kind': 'texture', 'start': 3000, 'duration': 1000}],
        'relations': [['one', 'before', 'two'], ['two', 'before', 'coda'], ['coda', 'finishes', 'drone']])");
}

/// The lines of one instant, without their time.
QString at(const Transcript& transcript, Millis time, const QString& words) {
    Transcript instant;
    for (const TraceLine& line : transcript.lines)
        if (line.time == time)
            instant.record(line);
    return instant.about(words)
        .prepend("; ")
        .replace(QString{"; %1 "}.arg(time.count()), "; ")
        .mid(2);
}

struct FakeHost : Remote::Host {
    bool isPlaying() const override { return playing; }
    Result<void> start(std::optional<Millis> date) override {
        done << (date ? QString{"start %1"}.arg(date->count()) : "start");
        playing = true;
        return {};
    }
    const Score& score() const override { return piece; }
    Result<void> startOnGo() override { return standsBy ? start({}) : failure("not now"); }
    void ignore(const Message& input, const std::string& reason) override {
        done << shown("ignored " + formatMessage(input) + ": " + reason);
    }
    void submit(Message command) override { done << shown(formatMessage(command)); }
    void setSpeed(double speed) override { done << QString{"speed %1"}.arg(speed); }
    Result<void> edit(std::span<const Edit> edits) override {
        done << shown(formatEdit(edits.front()));
        return {};
    }

    /// What the host is asked to do for these inputs, heard outside a performance.
    QString hear(std::initializer_list<const char*> inputs) {
        for (const char* input : inputs)
            if (const auto obeyed = remote.follow(Heard{parseInput(input).value()}); !obeyed)
                done << complaintOf(obeyed);
        return std::exchange(done, {}).join("; ");
    }

    Remote remote{*this};
    QStringList done;
    bool playing = false;
    bool standsBy = false;
    Score piece = show("'signals': {'own': '/fermata/own'}, ");
};

} // namespace

class RemoteTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void backReturnsOneCueWithItsValues() {
        const Transcript transcript = rehearse(
            show(), "500 go\n900 go\n1000 /fermata/back\n1200 /fermata/back\n1300 go\n1400 go");
        const QString words = "send|jumped|armed";
        QCOMPARE(at(transcript, 1000ms, words),
                 "send drone note_off 1 40 0; jumped - 2000; send one cc 1 7 50; "
                 "send drone note_on 1 40 90; armed two");
        QCOMPARE(at(transcript, 1200ms, words),
                 "send drone note_off 1 40 0; jumped - 1000; send drone note_on 1 40 90; "
                 "send drone cc 1 7 10; armed one");
        QCOMPARE(transcript.about("trigger"),
                 "500 trigger one; 900 trigger two; 1300 trigger one; 1400 trigger two");
        QCOMPARE(transcript.about("start coda"), "2400 start coda");
    }

    void backBeforeAnyCueStartsAgain() {
        QCOMPARE(
            rehearse(show(), "300 /fermata/back\n400 /fermata/back 0").about("jumped|start score"),
            "0 start score; 300 jumped - 0; 300 start score");
    }

    void aPedalHeldThroughAJumpIsNoPress() {
        QCOMPARE(rehearse(show(), "500 cc 1 64 100\n700 /fermata/back\n900 cc 1 64 110")
                     .about("trigger"),
                 "500 trigger one");
    }

    void aJumpKeepsTheSpeedAndThePause() {
        const Transcript transcript = rehearse(
            show(),
            "10 /fermata/speed 2\n20 /fermata/pause\n30 /fermata/from 2500\n100 /fermata/play");
        QCOMPARE(at(transcript, 30ms, "send|jumped"), "jumped - 2500");
        QCOMPARE(at(transcript, 100ms, "send"), "send two cc 1 7 99; send drone note_on 1 40 90");
        QCOMPARE(transcript.about("start coda"), "350 start coda");
    }

    void anImpossibleJumpChangesNothing() {
        const Transcript transcript =
            rehearse(show(), "10 /fermata/from 9000\n10 /fermata/from -1\n10 /fermata/from soon");
        QCOMPARE(at(transcript, 10ms, "ignored|end|send"),
                 "ignored - /fermata/from 9000; ignored - /fermata/from -1; "
                 "ignored - /fermata/from soon");
    }

    void aJumpKeepsEarlierChoicesAndUndoesLaterOnes() {
        const Score score = show(R"-('signals': {'cut': '/cut'}, 'reactions': [
            {'id': 'grow', 'when': 'started(one)', 'if': 'not heard(cut)', 'do': ['resize coda 5000']}],)-");
        const auto codaLength = [&](const std::string& take) {
            const QStringList lines =
                rehearse(score, take).about("start coda|end coda").split("; ");
            return lines.at(1).section(' ', 0, 0).toInt() - lines.at(0).section(' ', 0, 0).toInt();
        };
        QCOMPARE(codaLength("1 /cut\n100 go\n200 go\n300 /fermata/back\n400 go"), 1000);
        QCOMPARE(codaLength("100 go\n200 go\n300 /fermata/back\n400 go"), 5000);
        QCOMPARE(codaLength("100 go\n200 /fermata/back\n210 /cut\n300 go\n400 go"), 1000);
    }

    void aJumpKeepsEditsMadeByHand() {
        for (const std::string edit : {"\"resize coda 70\"", "resize coda 70"})
            QCOMPARE(rehearse(show(), "10 /fermata/edit " + edit + "\n100 /fermata/from 2500")
                         .about("end coda"),
                     "670 end coda");
    }

    void panicStops() {
        QCOMPARE(at(rehearse(show(), "10 /fermata/panic"), 10ms, "stopped|send|end"),
                 "stopped - panic; end drone; send drone note_off 1 40 0; end score");
    }

    void announcesCuesAfterTheirMusic() {
        const Transcript transcript = rehearse(
            show("'outputs': [{'name': 'desk', 'osc': 9}], 'announce': 'desk', "), "500 go");
        QCOMPARE(at(transcript, 500ms, "send"),
                 R"(send one cc 1 7 50; send one desk: /fermata/fired one "First light" trigger; )"
                 "send two desk: /fermata/armed two two");
        QCOMPARE(rehearse(show(), "500 go").about("/fermata/armed|/fermata/fired"), "");
    }

    void announcesATimeOutThatEndsThePiece() {
        QCOMPARE(rehearse(scoreOf(R"('announce': true, 'duration': 50, 'range': [0, 80],
            'objects': [{'id': 'e', 'kind': 'event', 'start': 50, 'trigger': 'go'}],
            'relations': [['e', 'finishes', 'score']])"))
                     .about("send"),
                 "0 send e /fermata/armed e e; 80 send e /fermata/fired e e timeout");
    }

    void statusListsTheStore() {
        auto performance = Performance::prepare(scoreOf(R"('objects': [
            {'id': 'p', 'kind': 'constraint', 'start': 0, 'duration': 20, 'rule': 'count() < 2'},
            {'id': 'q', 'kind': 'constraint', 'start': 10, 'duration': 20, 'rule': 'count() < 3'}])"));
        Transcript transcript;
        performance->advanceTo(10ms, transcript);
        QCOMPARE(performance->status().store, (std::vector<std::string>{"p", "q"}));
        performance->advanceTo(20ms, transcript);
        QCOMPARE(performance->status().store, (std::vector<std::string>{"q"}));
    }

    void commandsPrepareAndStartAPerformance() {
        FakeHost host;
        QCOMPARE(host.hear({"/fermata/stop", "/fermata/play 0", "/pedal"}), "");
        QCOMPARE(host.hear({"/fermata/speed 0.5", "/fermata/edit remove coda", "/fermata/speed 0"}),
                 "speed 0.5; remove coda; /fermata/speed 0: the speed goes from 0.1 to 10");
        QCOMPARE(host.hear({"/fermata/from 1500.0", "/fermata/play", "go"}),
                 "start 1500; /fermata/play; go");
    }

    void whatCannotBeObeyedBetweenPerformancesIsIgnoredWithItsReason() {
        FakeHost host;
        QCOMPARE(host.hear({"go", "/fermata/undo_go", "/fermata/own", "/fermata/plya"}),
                 "ignored go: not now; ignored /fermata/undo_go: nothing is playing; ignored "
                 "/fermata/plya: there is no such command (did you mean \"/fermata/play\"?)");
        host.standsBy = true;
        QCOMPARE(host.hear({"/fermata/go 0", "/fermata/go"}), "start");
    }

    void aKeyCountsOnceWithinItsGuard() {
        KeyGuard guard;
        QString passed;
        for (const int time : {0, 120, 299, 300, 420, 600})
            passed += guard.press(Millis{time}, 300ms) ? 'y' : 'n';
        QCOMPARE(passed, "ynnyny");
        QVERIFY(guard.press(600ms, 0ms));
        guard.restart(2s);
        QCOMPARE(complaintOf(guard.press(2100ms, 300ms)),
                 "a second GO from the keyboard within 300 ms");
    }

    void backAfterAPanicStartsFromTheLastCue() {
        auto performance = Performance::prepare(show());
        Transcript transcript;
        performance->input(500ms, control::go(), transcript);
        performance->input(600ms, control::panic(), transcript);
        FakeHost host;
        QVERIFY(host.remote.follow(performance->status()));
        QCOMPARE(host.hear({"/fermata/back"}), "start 1000");
    }

    void learns_data() {
        QTest::addColumn<QString>("inputs");
        QTest::addColumn<QString>("trigger");
        const auto row = [](const char* inputs, const char* trigger) {
            QTest::newRow(inputs) << inputs << trigger;
        };
        row("foot: cc 1 64 127; foot: cc 1 64 0", "cc 1 64");
        row("cc 1 64 127; cc 1 64 100", "cc 1 64");
        row("cc 1 64 127; wait; cc 1 64 127", "cc 1 64");
        row("cc 1 64 127; wait; cc 1 64 0; wait; cc 1 64 127; cc 1 64 0", "cc 1 64");
        row("cc 1 64 0; wait; cc 1 64 127; wait; cc 1 64 0; cc 1 64 127", "cc 1 64 up");
        row("cc 1 64 127; wait; cc 1 64 0; wait; cc 1 64 127; wait", "cc 1 64 latching");
        row("cc 3 80 0; wait; cc 3 80 127; wait; cc 3 80 0; wait", "cc 3 80 latching");
        row("key_pressure 1 60 90; pressure 1 9; sysex 7F 01 31", "sysex 7F 01 31");
        row("cc 1 64 100; cc 1 64 0", "cc 1 64");
        row("cc 1 64 0; cc 1 64 127", "cc 1 64 up");
        row("cc 1 64 0; cc 1 64 20", "cc 1 64");
        row("cc 2 4 120; cc 1 1 5; cc 2 4 100", "cc 2 4 up");
        row("cc 1 20 5; cc 1 20 5", "cc 1 20 5");
        row("note_on 1 50 0; note_off 1 50 9; bend 1 5; note_on 2 60 33", "note_on 2 60");
        row("cc 1 0 127; cc 1 32 127; program 1 5", "program 1 5");
        row("go; /fermata/stop; /pedal 0; /pedal 1", "/pedal 1");
        row("/cue 3 red 0.5", "/cue 3 red *");
        row("/pad 0.8", "/pad");
    }

    void learns() {
        QFETCH(QString, inputs);
        QFETCH(QString, trigger);
        Learn learn;
        std::optional<Trigger> learned;
        Time now{};
        for (const QString& input : inputs.split("; ")) {
            QVERIFY(!learned);
            now += input == "wait" ? Millis{1500} : Millis{200};
            learned = input == "wait" ? learn.conclude(now)
                                      : learn.hear(parseInput(input.toStdString()).value(), now);
        }
        QVERIFY(learned);
        QCOMPARE(shown(formatTrigger(*learned)), trigger);
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::RemoteTest)
#include "remote_test.moc"
