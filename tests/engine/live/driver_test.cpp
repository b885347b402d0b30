#include "engine/core/inputs/control.h"
#include "engine/live/performance_driver.h"
#include "model/file/score_file.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/wording.h"

#include <QTest>

#include <random>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

struct Loudspeaker : OutputConnection {
    Loudspeaker(Protocol protocol, std::string name)
        : OutputConnection({.protocol = protocol, .name = std::move(name)}) {}

    Result<void> send(const Message& message) override {
        Message bare = message;
        bare.port.clear();
        sent << shown(formatMessage(bare));
        return {};
    }
    void silence() override { sent << "(silence)"; }
    QString take() { return std::exchange(sent, {}).join("; "); }

    QStringList sent;
};

/// A driver whose clock and ports are the test's.
struct Podium {
    explicit Podium(const Score& score) {
        driver.setRouter({{}, {&osc, &piano, &organ}});
        driver.remap({score.remote, score.guard});
        driver.play(std::make_unique<Performance>(Performance::prepare(score).value()));
    }

    void hear(Time delay, const std::string& input) {
        now += delay;
        driver.hear(parseInput(input).value());
    }

    void collect() {
        for (const Report& report : reports.collect(now)) {
            if (const auto* line = std::get_if<TraceLine>(&report))
                trace.record(*line);
            else if (const auto* heard = std::get_if<Heard>(&report); heard && heard->time)
                take += formatTakeLine({*heard->time, heard->message}) + '\n';
        }
    }

    Time now = 1h;
    /// What passes each time that the clock is read.
    Time toil{};
    Loudspeaker osc{Protocol::Osc, ""};
    Loudspeaker piano{Protocol::Midi, "piano"};
    Loudspeaker organ{Protocol::Midi, "organ"};
    ReportQueue reports;
    PerformanceDriver driver{[this] { return now += toil; }, reports};
    Transcript trace;
    std::string take;
};

Score duet() {
    return scoreOf(R"('outputs': [{'name': 'piano', 'midi': ''}, {'name': 'organ', 'midi': ''}],
        'remote': [{'trigger': 'cc * 66', 'do': 'go'}, {'trigger': 'cc * 20', 'do': 'speed'},
                   {'trigger': 'note_on * 21', 'do': 'panic'}, {'trigger': 'program * 1', 'do': 'from 1000'}],
        'objects': [
        {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 5000,
         'on_start': ['/a 1', 'organ: note_on 1 60 90', 'organ: cc 1 64 127'], 'on_end': ['/a 0']},
        {'id': 'b', 'kind': 'texture', 'start': 100, 'duration': 5000,
         'process': {'type': 'notes', 'notes': [[0, 4000, 60, 80, 1], [1000, 10, 62, 80, 1]]}},
        {'id': 'one', 'kind': 'event', 'start': 2000, 'trigger': 'cc * *'},
        {'id': 'two', 'kind': 'event', 'start': 3000, 'trigger': 'cc * *'}])");
}

} // namespace

class DriverTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void sendsEachMessageToItsOutputWhenItIsDue() {
        Podium podium{duet()};
        QCOMPARE(podium.osc.take(), "/a 1");
        QCOMPARE(podium.organ.take(), "note_on 1 60 90; cc 1 64 127");
        podium.now += 99'999us;
        QCOMPARE(podium.driver.step(), 1h + 100ms);
        QCOMPARE(podium.piano.take(), "");
        podium.now += 1us;
        podium.driver.step();
        QCOMPARE(podium.piano.take(), "note_on 1 60 80");
    }

    void anInstantThatIsWorkedOutEarlyIsSentAndToldOnceOnTime() {
        Podium podium{duet()};
        podium.collect();
        const std::size_t told = podium.trace.lines.size();
        podium.now += 99'800us;
        podium.driver.anticipate(1h + 99'999us);
        podium.driver.release();
        podium.driver.anticipate(1h + 100ms);
        podium.collect();
        QCOMPARE(podium.piano.take(), "");
        QCOMPARE(podium.trace.lines.size(), told);

        podium.hear(200us, "/other");
        podium.driver.release();
        podium.collect();
        QCOMPARE(podium.piano.take(), "note_on 1 60 80");
        QCOMPARE(podium.trace.about("start b"), "100 start b");
        QCOMPARE(podium.take, "100.001 /other\n");
    }

    void aScoreWithReactionsIsNotWorkedOutEarly() {
        Score score = duet();
        score.reactions.edit().push_back(
            {"r", Expression::parse("ended(b)", Dialect::Condition).value()});
        Podium podium{score};
        podium.now += 99'800us;
        podium.driver.anticipate(1h + 100ms);
        podium.driver.release();
        QCOMPARE(podium.piano.take(), "");
    }

    void latenessNeverAccumulates() {
        Podium podium{duet()};
        podium.now += 777ms;
        QCOMPARE(podium.driver.step(), 1h + 1100ms);
        podium.collect();
        QCOMPARE(podium.trace.about("start b"), "100 start b");
    }

    void leavesNothingSounding_data() {
        QTest::addColumn<QString>("command");
        for (const char* command : {"stop", "pause", "panic", "from 5050"})
            QTest::newRow(command) << command;
    }

    void leavesNothingSounding() {
        QFETCH(QString, command);
        Podium podium{duet()};
        podium.hear(500ms, "/fermata/" + command.toStdString());
        QCOMPARE(podium.piano.sent.mid(0, 2), (QStringList{"note_on 1 60 80", "note_off 1 60 0"}));
        QCOMPARE(podium.organ.sent.mid(2, 2), (QStringList{"cc 1 64 0", "note_off 1 60 0"}));
    }

    void aNewPerformanceEndsTheOneBefore() {
        Podium podium{duet()};
        podium.driver.play(std::make_unique<Performance>(Performance::prepare(duet()).value()));
        QCOMPARE(podium.osc.take(), "/a 1; /a 0; /a 1");
    }

    void panicSilencesEvenWhenNothingPlays() {
        Podium podium{duet()};
        podium.driver.stop();
        podium.piano.take();
        podium.hear(1s, "note_on 9 21 3");
        QCOMPARE(podium.piano.take(), "(silence)");
    }

    void mappedControlsAreTakenAsTheirCommands() {
        Podium podium{duet()};
        for (const char* input :
             {"cc 1 66 127", "cc 1 66 0", "cc 1 66 127", "cc 1 20 0", "cc 1 20 64", "cc 1 20 127"})
            podium.hear(5ms, input);
        podium.collect();
        QCOMPARE(shown(podium.take), "5 go\n20 /fermata/speed 0.5\n25 /fermata/speed 1.0\n"
                                     "30 /fermata/speed 2.0\n");
        QCOMPARE(podium.trace.about("trigger|ignored"), "5 trigger one");
    }

    void timeStandsStillWhileAJumpIsPrepared() {
        Podium podium{duet()};
        podium.toil = 1s;
        podium.hear(0s, "program 1 1");
        podium.toil = {};
        QCOMPARE(podium.driver.step(), podium.now + 100ms);
    }

    void aRecordedTakeReplaysExactly() {
        Score score = loadScore(sourcePath("scores/demo.fermata").toStdString()).value().score;
        score.remote = duet().remote;
        score.announce = "";
        const std::array inputs{"cc 1 64 127",
                                "cc 1 64 0",
                                "cc 1 64 127",
                                "cc 1 64 0",
                                "go",
                                "/fermata/pause",
                                "/fermata/play",
                                "/fermata/play",
                                "/fermata/back",
                                "cc 1 20 100",
                                "/fermata/speed 7.3",
                                "/fermata/from 26000",
                                "/fermata/edit remove embers",
                                "cc 1 66 127",
                                "/noise 0.1 \"a b\""};
        std::map<Word, int> counts;
        for (unsigned seed = 0; seed < 12; ++seed) {
            std::mt19937 random{seed};
            Podium podium{score};
            for (int turn = 0; turn < 60; ++turn) {
                // Some inputs share an instant with each other, or with something that is due.
                const auto due = podium.driver.step();
                const std::array<Time, 3> delays{0s, due.value_or(podium.now) - podium.now,
                                                 Time{random() % 3'000'000}};
                const Time delay = delays.at(random() % delays.size());
                if (due && delay == delays[1] && random() % 2 == 0)
                    podium.driver.anticipate(*due);
                podium.hear(delay, inputs.at(random() % inputs.size()));
            }
            podium.driver.stop();
            podium.collect();
            for (const TraceLine& line : podium.trace.lines)
                ++counts[line.word];
            QCOMPARE(rehearse(score, podium.take).text().split('\n'),
                     podium.trace.text().split('\n'));
        }
        for (const Word word : {Word::Trigger, Word::Jumped, Word::Resumed, Word::Change})
            QVERIFY2(counts[word] > 3, qPrintable(shown(wordName(word))));
    }

    void anOwnerWhoFallsBehindIsToldAndStillLearnsOfTheEnd() {
        ReportQueue queue{8};
        for (int count = 0; count < 20; ++count)
            queue.post(TraceLine{});
        queue.post(Status{.finished = true});
        const std::vector<Report> reports = queue.collect(0s);
        QCOMPARE(reports.size(), 10U);
        QVERIFY(std::get<Status>(reports[8]).finished);
        QVERIFY(std::get<Notice>(reports[9]).text.starts_with("12 lines"));
    }

    void aFloodOfNoticesIsThinned() {
        ReportQueue queue;
        for (int count = 0; count < 100; ++count)
            queue.post(Notice{"noise"});
        QCOMPARE(queue.collect(0s).size(), 10U);
        QCOMPARE(std::get<Notice>(queue.collect(1s).at(0)).text, "90 more notices were not shown");
    }

    void readsTakesAsPeopleSaveThem() {
        const PerformanceOptions options{true, "two hands", 5s, 0.5, 7};
        const auto take = readTake("\xEF\xBB\xBF" + formatTakeHeader(options) +
                                   "\r\n 12.5\tgo # late\r\n13 cc 1 64 0");
        QCOMPARE(complaintOf(take), "(accepted)");
        QCOMPARE(take->options, options);
        QCOMPARE(take->lines.size(), 2U);
        QCOMPARE(take->lines[0], (TakeLine{12'500us, control::go()}));
        QVERIFY(complaintOf(readTake("5 go\n4 go")).startsWith("line 2: the time 4 comes after 5"));
        QVERIFY(complaintOf(readTake("# a\n\n5 cc 1 64")).startsWith("line 3: too few numbers"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::DriverTest)
#include "driver_test.moc"
