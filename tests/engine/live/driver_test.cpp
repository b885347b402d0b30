#include "engine/core/inputs/control.h"
#include "engine/io/system/failure.h"
#include "engine/live/recording/earlier_take.h"
#include "engine/live/recording/resume.h"
#include "engine/live/recording/take_recorder.h"
#include "engine/live/remote/listening.h"
#include "model/file/score_file.h"
#include "model/file/system_file.h"
#include "model/text/names.h"
#include "tests/engine/live/driven_performance.h"
#include "tests/model/random_score.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/wording.h"

#include <QTest>

#include <random>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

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
    void keyPressureEntersTheTakeOnlyIfItIsListenedFor() {
        DrivenPerformance live{scoreOf(R"('signals': {'lean': 'key_pressure 1 61'}, 'objects': [
            {'id': 'cue', 'kind': 'event', 'start': 5, 'trigger': 'key_pressure 1 62'}])")};
        for (const char* input :
             {"key_pressure 1 60 9", "key_pressure 1 61 9", "key_pressure 1 62 9"})
            live.hear(Millis{10}, input);
        QCOMPARE(live.take, "20 key_pressure 1 61 9\n30 key_pressure 1 62 9\n");
    }

    void sendsEachMessageToItsOutputWhenItIsDue() {
        DrivenPerformance live{duet()};
        QCOMPARE(live.osc.take(), "/a 1");
        QCOMPARE(live.organ.take(), "note_on 1 60 90; cc 1 64 127");
        live.now += 99'999us;
        QCOMPARE(live.driver.step(), 1h + 100ms);
        QCOMPARE(live.piano.take(), "");
        live.now += 1us;
        live.driver.step();
        QCOMPARE(live.piano.take(), "note_on 1 60 80");
    }

    void anInstantThatIsWorkedOutEarlyIsSentAndToldOnceOnTime() {
        DrivenPerformance live{duet()};
        live.collect();
        const std::size_t told = live.trace.lines.size();
        live.now += 99'800us;
        live.driver.anticipate(1h + 99'999us);
        live.driver.release();
        live.driver.anticipate(1h + 100ms);
        live.collect();
        QCOMPARE(live.piano.take(), "");
        QCOMPARE(live.trace.lines.size(), told);

        QCOMPARE(live.piano.encoded, 1);
        live.now += 200us;
        live.driver.hear(parseInput("/other").value());
        live.driver.release();
        live.collect();
        QCOMPARE(live.piano.take(), "note_on 1 60 80");
        QCOMPARE(live.trace.about("start b"), "100 start b");
        QCOMPARE(live.take, "100.001 /other\n");
    }

    void aReactionWaitsUntilTheMessagesOfItsInstantHaveGone() {
        Score score = duet();
        score.reactions.edit().push_back(
            {.id = "r",
             .when = Expression::parse("started(b)", Dialect::Condition).value(),
             .edits = {parseEdit("remove two").value()}});
        DrivenPerformance live{score};
        live.workers.disposed.clear();
        live.now += 99'800us;
        live.driver.anticipate(1h + 100ms);
        QCOMPARE(live.piano.encoded, 1);
        QVERIFY(live.workers.disposed.empty()); // A change would have let go of the former score.
        live.driver.release();
        live.collect();
        QCOMPARE(live.piano.take(), "note_on 1 60 80");
        QCOMPARE(live.trace.about("change"), "100 change r remove two");
        QVERIFY(!live.workers.disposed.empty());
    }

    void queuedInputCountsFromWhenItArrived() {
        DrivenPerformance live{duet()};
        live.keys.arrivals.push_back({{parseInput("cc 1 64 127").value()}, 1h + 99'900us});
        live.now += 100'100us;
        live.wait({});
        QCOMPARE(live.trace.about("trigger|start b"), "99.9 trigger one; 100 start b");
        QCOMPARE(live.take, "99.9 cc 1 64 127\n");
    }

    void latenessNeverAccumulates() {
        DrivenPerformance live{duet()};
        live.now += 777ms;
        QCOMPARE(live.driver.step(), 1h + 1100ms);
        live.collect();
        QCOMPARE(live.trace.about("start b"), "100 start b");
    }

    void leavesNothingSounding_data() {
        QTest::addColumn<QString>("command");
        for (const char* command : {"stop", "pause", "panic", "from 5050"})
            QTest::newRow(command) << command;
    }

    void leavesNothingSounding() {
        QFETCH(QString, command);
        DrivenPerformance live{duet()};
        live.hear(500ms, "/fermata/" + command.toStdString());
        live.work();
        QCOMPARE(live.piano.sent.mid(0, 2), (QStringList{"note_on 1 60 80", "note_off 1 60 0"}));
        QCOMPARE(live.organ.sent.mid(2, 2), (QStringList{"cc 1 64 0", "note_off 1 60 0"}));
    }

    void aNewPerformanceEndsTheOneBefore() {
        DrivenPerformance live{duet()};
        live.driver.play(std::make_unique<Performance>(Performance::prepare(duet()).value()));
        QCOMPARE(live.osc.take(), "/a 1; /a 0; /a 1");
    }

    void panicSilencesEvenWhenNothingPlays() {
        DrivenPerformance live{duet()};
        live.driver.stop();
        live.piano.take();
        live.hear(1s, "note_on 9 21 3");
        QCOMPARE(live.piano.take(), "(silence)");
    }

    void mappedControlsAreTakenAsTheirCommands() {
        DrivenPerformance live{duet()};
        for (const char* input :
             {"cc 1 66 127", "cc 1 66 0", "cc 1 66 127", "cc 1 20 0", "cc 1 20 64", "cc 1 20 127"})
            live.hear(5ms, input);
        live.collect();
        QCOMPARE(shown(live.take), "5 go\n20 /fermata/speed 0.5\n25 /fermata/speed 1.0\n"
                                   "30 /fermata/speed 2.0\n");
        QCOMPARE(live.trace.about("trigger|ignored"), "5 trigger one");
    }

    void anExceptionEndsTheNotesKeepsTheTakeAndIsTold() {
        DrivenPerformance live{duet()};
        live.hear(200ms, "go");
        live.piano.faulty = "note_on 1 62 80";
        const auto failure = failureOf([&] { live.wait(1s); });
        live.driver.fail(failure.value());
        live.collect();
        QCOMPARE(live.osc.take(), "/a 1; /a 0; (silence)");
        QCOMPARE(live.organ.sent.mid(2),
                 (QStringList{"cc 1 64 0", "note_off 1 60 0", "(silence)"}));
        QVERIFY(live.piano.sent.contains("note_off 1 60 0"));
        QCOMPARE(live.take, "200 go\n1100.001 /fermata/stop\n");
        QCOMPARE(live.notices,
                 QStringList{"the performance was stopped by an internal error: the output broke"});
        QVERIFY(live.status.finished);
        QCOMPARE(live.status.failure, "the output broke");

        live.driver.play(std::make_unique<Performance>(Performance::prepare(duet()).value()));
        live.collect();
        QCOMPARE(live.osc.take(), "/a 1");
        QVERIFY(!live.status.finished && live.status.failure.empty());
    }

    void anOutputThatThrowsAgainDoesNotKeepTheOthersSounding() {
        DrivenPerformance live{duet()};
        live.osc.faulty = "/a 0";
        live.driver.fail("a worker broke");
        live.collect();
        QVERIFY(live.organ.sent.contains("note_off 1 60 0"));
        QCOMPARE(live.status.failure, "a worker broke");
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
            DrivenPerformance live{score};
            for (int turn = 0; turn < 60; ++turn) {
                // Some inputs share an instant with each other, or with something that is due.
                const auto due = live.driver.step();
                const std::array<Time, 3> delays{
                    0s, std::max(due.value_or(live.now) - live.now, Time{}),
                    Time{random() % 3'000'000}};
                const Time delay = delays.at(random() % delays.size());
                if (due && delay == delays[1] && random() % 2 == 0)
                    live.driver.anticipate(*due);
                live.now += delay;
                live.driver.hear(parseInput(inputs.at(random() % inputs.size())).value());
                if (random() % 2 == 0)
                    live.workers.work();
            }
            live.driver.stop();
            live.collect();
            for (const TraceLine& line : live.trace.lines)
                ++counts[line.word];
            QCOMPARE(rehearse(score, live.take).text().split('\n'), live.trace.text().split('\n'));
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

    void thePressThatStartsAPieceFiresNoCue_data() {
        QTest::addColumn<QString>("trigger");
        QTest::addColumn<QString>("press");
        QTest::addColumn<QString>("rest");
        QTest::addColumn<QString>("again");
        // The rest of the press comes at steps of 20 ms, and the guard is 50.
        QTest::newRow("bounce") << "cc * 64" << "cc 1 64 127"
                                << "cc 1 64 0; cc 1 64 127; cc 1 64 0; cc 1 64 127; cc 1 64 0"
                                << "cc 1 64 127";
        QTest::newRow("slow") << "cc * 64" << "cc 1 64 70"
                              << "cc 1 64 80; cc 1 64 90; cc 1 64 99; cc 1 64 110; cc 1 64 0"
                              << "cc 1 64 70";
        QTest::newRow("reversed") << "cc * 64 up" << "cc 1 64 40"
                                  << "cc 1 64 30; cc 1 64 20; cc 1 64 9; cc 1 64 127"
                                  << "cc 1 64 0";
        QTest::newRow("latching") << "cc * 64 latching" << "cc 1 64 127" << "cc 1 64 0; cc 1 64 127"
                                  << "cc 1 64 0";
        QTest::newRow("OSC") << "/pedal" << "/pedal" << "/pedal; /pedal" << "/pedal";
        QTest::newRow("GO") << "/pedal" << "/fermata/go" << "/fermata/go; /pedal" << "/fermata/go";
        QTest::newRow("mapped") << "/pedal" << "note_on 1 21 90" << "note_on 1 21 80"
                                << "note_on 1 21 90";
    }

    void thePressThatStartsAPieceFiresNoCue() {
        QFETCH(QString, trigger);
        QFETCH(QString, press);
        QFETCH(QString, rest);
        QFETCH(QString, again);
        const Score score = scoreOf(R"('remote': [{'trigger': 'note_on * 21', 'do': 'go'}],
            'objects': [{'id': 'one', 'kind': 'event', 'start': 10, 'trigger': ')" +
                                    trigger.toStdString() + "'}]");
        // The owner starts the piece after any number of those messages.
        const QStringList later = rest.split("; ");
        for (qsizetype early = 0; early <= later.size(); ++early) {
            DrivenPerformance live{score};
            live.hear(1ms, "/fermata/stop");
            RemoteMap map{score.remote, score.guard};
            map.startWith(openingTriggers(score, {}));
            live.driver.remap(std::move(map));
            live.hear(1s, press.toStdString());
            for (const QString& input : later.first(early))
                live.hear(20ms, input.toStdString());
            live.driver.play(std::make_unique<Performance>(Performance::prepare(score).value()));
            live.take.clear();
            for (const QString& input : later.mid(early))
                live.hear(20ms, input.toStdString());
            QCOMPARE(live.passedOn.count("go") + live.passedOn.count("/fermata/go"), 1);
            QCOMPARE(shown(live.take), "");
            live.hear(1s, again.toStdString());
            QCOMPARE(live.trace.about("trigger").count("trigger one"), 1);
        }
    }

    void aRecordedTakeOpensWhereverItIsCut() {
        const ScratchFolder folder;
        const std::vector<TakeLine> lines{{12'500us, parseInput("cc 1 64 127").value()},
                                          {130ms, parseInput("/étude/夜 \"a b\" 0.25").value()},
                                          {1400ms, parseInput("gong: note_on 1 60 100").value()}};
        auto recorder = TakeRecorder::open(folder.path("a.take").toStdString(), {.speed = 1.5});
        const std::size_t opening = static_cast<std::size_t>(folder.read("a.take").size());
        for (const TakeLine& line : lines)
            QVERIFY(recorder->add(line) && recorder->reach(line.time));
        const std::string whole = folder.read("a.take").toStdString();
        for (std::size_t size = 1; size <= whole.size(); ++size)
            for (const std::size_t zeros : {0U, 9U}) {
                const std::string text = whole.substr(0, size);
                if (zeros > 0 && size < opening)
                    continue;
                const auto take = readTake(text + std::string(zeros, '\0'));
                QVERIFY2(take, text.c_str());
                const auto ended = std::ranges::count(text.substr(std::min(opening, size)), '\n');
                QVERIFY(take->lines == std::vector(lines.begin(), lines.begin() + ended));
                if (size >= opening)
                    QCOMPARE(take->warning.has_value(), zeros > 0 || !text.ends_with('\n'));
                QVERIFY(!shown(take->warning.value_or("")).contains("Windows"));
                QVERIFY(readTake(readInterrupted(text).value().text)->lines == take->lines);
            }
    }

    void resumingSendsMidiSettingsInAnOrderThatMeansTheSame() {
        auto performance = Performance::prepare(scoreOf(R"('objects': [
            {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 900, 'on_start': ['cc 1 7 5', 'sysex 7E 7F 09 01',
             'cc 1 101 0', 'cc 1 100 0', 'cc 1 6 12', 'cc 1 100 1', 'cc 1 6 70', 'note_on 1 60 90']}])"));
        const auto again = rebuild(*performance, readInterrupted("# reached: 50\n").value());
        QCOMPARE(shown(joined(again.value(), formatMessage, "; ")),
                 "cc 1 7 5; sysex 7E 7F 09 01; cc 1 101 0; cc 1 100 0; cc 1 6 12; cc 1 100 1; cc 1 "
                 "6 70");
    }

    void aTypedTakeNeedsNoLastLineEnd() {
        const auto typed = readTake("5 go\n9 cc 1 64 12");
        QVERIFY(typed->lines.size() == 2 && !typed->warning);
        const auto cut = readTake("5 go\n9 cc 1 64");
        QCOMPARE(cut->lines.size(), 1U);
        QVERIFY(cut->warning->starts_with("line 2 is cut short, and was left out (too few"));
        QCOMPARE(readTake("500 go\n6")->lines.size(), 1U);
        QVERIFY(!readTake("5 go\nsoon go") && !readTake("9 cc 1 64"));
        const auto saved = readTake(formatTakeHeader({}) + "9 cc 1 64 12");
        QVERIFY(saved->lines.size() == 1 && saved->warning);
    }

    void aTakeThatIsWrittenOverIsKept() {
        const ScratchFolder folder;
        const auto record = [&](const QString& name, const QByteArray& text, bool works = true) {
            const auto kept = keepingEarlierTake(folder.path(name).toStdString(), [&] {
                folder.write(name, text);
                return works ? Result<void>{} : failure("the disk is full");
            });
            return !kept ? complaintOf(kept) : shown(kept->value_or("").filename().string());
        };
        QCOMPARE(record("a.take", "1"), "");
        QCOMPARE(record("a.take", "2"), "a.1.take");
        QCOMPARE(record("a.take", "3"), "a.2.take");
        QCOMPARE(record("a.take", "", false), "the disk is full");
        QVERIFY(QFile::link(folder.path("a.take"), folder.path("link")));
        QCOMPARE(record("link", "4"), "link.1");
        QCOMPARE(folder.read("a.1.take") + folder.read("a.2.take") + folder.read("link.1") +
                     folder.read("a.take"),
                 "1234");
    }

    void anErrorThatTheSystemHasNoWordsForGivesItsCode() {
        for (const int code : {0, 524})
            QCOMPARE(shown(causeInWords({code, std::generic_category()})),
                     "the system refused, and gave only the code " + QString::number(code));
        QCOMPARE(shown(causeInWords(std::make_error_code(std::errc::no_space_on_device))),
                 "No space left on device");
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
        QVERIFY(complaintOf(readTake("# a\n\n5 cc 1 64\n")).startsWith("line 3: too few numbers"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::DriverTest)
#include "driver_test.moc"
