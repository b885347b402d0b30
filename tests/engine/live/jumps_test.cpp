#include "tests/engine/live/driven_performance.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

#include <QTest>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

/// Ten seconds of a drone over a ticking loop. Three cues on one pedal come in turn from 6000.
Score droneAndCues(const std::string& more = {}) {
    return scoreOf(R"('objects': [
        {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 10000, 'on_start': '/drone on', 'on_end': '/drone off'},
        {'id': 'loop', 'kind': 'texture', 'start': 0, 'duration': 10000, 'loop': 100},
        {'id': 'tick', 'kind': 'event', 'in': 'loop', 'start': 50, 'on_start': '/tick'},
        {'id': 'intro', 'kind': 'texture', 'start': 0, 'duration': 6000},
        {'id': 'one', 'kind': 'event', 'start': 6000, 'trigger': 'cc * 64'},
        {'id': 'gap', 'kind': 'interval', 'start': 6000, 'duration': 500, 'range': [0, 1000]},
        {'id': 'two', 'kind': 'event', 'start': 6500, 'trigger': 'cc * 64'},
        {'id': 'three', 'kind': 'event', 'start': 7000, 'trigger': 'cc * 64'}],
        'relations': [['intro', 'before', 'one'], ['one', 'meets', 'gap'], ['gap', 'meets', 'two'],
                      ['two', 'before', 'three']])" +
                   more);
}

/// Stops the performance, and tells how the replay of its take differs, if it does.
QString replayFault(DrivenPerformance& live, const Score& score) {
    live.driver.stop();
    live.collect();
    const QString replayed = rehearse(score, live.take).text();
    return replayed == live.trace.text() ? QString{} : replayed + "\nis not\n" + live.trace.text();
}

} // namespace

class JumpsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theMusicGoesOnUntilTheJumpIsReady() {
        DrivenPerformance live{droneAndCues()};
        live.hear(10ms, "/fermata/from 3000");
        live.wait(200ms);
        QCOMPARE(live.osc.take(), "/drone on; /tick; /tick");
        QCOMPARE(live.take, "");

        QCOMPARE(live.work(), 1);
        QCOMPARE(live.osc.take(), "/drone off; /drone on");
        QCOMPARE(live.trace.about("jumped"), "210 jumped - 3000");
        QCOMPARE(live.take, "210 /fermata/from 3000\n");
        QCOMPARE(live.driver.step(), live.now + 50ms);
        QCOMPARE(replayFault(live, droneAndCues()), "");
    }

    void stopAndPanicOvertakeIt_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("sent");
        QTest::newRow("stop") << "/fermata/stop" << "/drone on; /drone off";
        QTest::newRow("panic") << "/fermata/panic" << "/drone on; /drone off; (silence)";
    }
    void stopAndPanicOvertakeIt() {
        QFETCH(QString, command);
        DrivenPerformance live{droneAndCues()};
        live.hear(10ms, "/fermata/from 3000");
        live.hear(1ms, "/fermata/back");
        live.hear(1ms, command.toStdString());
        QTEST(live.osc.take(), "sent");
        QVERIFY(live.status.finished);
        QCOMPARE(live.workers.cancelled(), 1);
        QCOMPARE(live.notices,
                 (QStringList{"/fermata/from 3000 was cancelled, as the piece was stopped",
                              "/fermata/back was cancelled, as the piece was stopped"}));

        live.work(1s);
        QCOMPARE(live.osc.take(), "");
        QCOMPARE(live.passedOn, QStringList{}); // Remote control would start the piece again.
        QCOMPARE(replayFault(live, droneAndCues()), "");
    }

    void aCancelledJumpGoesNoFurther() {
        Performance performance = Performance::prepare(droneAndCues()).value();
        for (const bool isCancelled : {false, true}) {
            const auto jump = performance.machine().planJump(3s);
            jump->isCancelled = isCancelled;
            JobDispatcher::runAtOnce(*jump);
            QCOMPARE(jump->takeSegment() == nullptr, isCancelled);
        }
    }

    void aPedalPressedMeanwhileFiresOneCueAfterIt() {
        DrivenPerformance live{droneAndCues()};
        live.hear(10ms, "/fermata/from 6000");
        for (const char* withABounce : {"cc 1 64 127", "cc 1 64 0", "cc 1 64 127", "cc 1 64 0"})
            live.hear(5ms, withABounce);
        live.work(71ms);
        live.wait(500ms);
        QCOMPARE(live.trace.about("jumped|trigger|ignored"),
                 "101 jumped - 6000; 101.001 trigger one");
        QCOMPARE(replayFault(live, droneAndCues()), "");
    }

    void twoPressesMeanwhileFireTwoCues() {
        DrivenPerformance live{droneAndCues()};
        live.hear(10ms, "/fermata/from 6000");
        for (const char* input :
             {"cc 1 64 127", "cc 1 1 5", "cc 1 64 0", "cc 1 64 127", "cc 1 64 0"})
            live.hear(200ms, input);
        live.work(990ms);
        live.wait(500ms);
        QCOMPARE(live.trace.about("trigger|ignored").replace(QRegularExpression{R"(\.\d+)"}, ""),
                 "2000 trigger one; 2100 trigger two");
        QCOMPARE(replayFault(live, droneAndCues()), "");
    }

    void backGoesToTheCueThatWasTheLastWhenItWasAsked() {
        DrivenPerformance live{droneAndCues()};
        live.hear(6101ms, "go");
        live.hear(900ms, "/fermata/back");
        live.work(200ms);
        QCOMPARE(live.trace.about("timeout|jumped"), "7101 timeout two; 7201 jumped - 6000");
        QCOMPARE(replayFault(live, droneAndCues()), "");
    }

    void aReactionThatRunsMeanwhileStandsAfterIt() {
        const Score score = droneAndCues(
            ", 'reactions': [{'id': 'r', 'when': 'started(tick)', 'do': ['remove three']}]");
        DrivenPerformance live{score};
        live.hear(10ms, "/fermata/from 3000");
        QCOMPARE(live.work(100ms), 1);
        QCOMPARE(live.trace.about("change|jumped"), "50 change r remove three");
        QCOMPARE(live.work(10ms), 1);
        QCOMPARE(live.trace.about("jumped"), "120 jumped - 3000");
        QCOMPARE(replayFault(live, score), "");
    }

    void theScoreDoesNotEndUnderIt() {
        const Score score =
            scoreOf("'objects': [{'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 1000}]");
        DrivenPerformance live{score};
        live.hear(990ms, "/fermata/from 400");
        live.wait(3s);
        QVERIFY(!live.status.finished);
        live.work();
        QCOMPARE(live.trace.about("jumped"), "999 jumped - 400");
        QCOMPARE(live.driver.step(), live.now + 600ms);
        QCOMPARE(replayFault(live, score), "");
    }

    void oneThatCannotBeMadeIsIgnoredAndLetsTheInputsGo() {
        DrivenPerformance live{droneAndCues()};
        live.hear(6100ms, "/fermata/from 99000");
        live.hear(10ms, "go");
        live.work(10ms);
        QCOMPARE(live.trace.about("ignored|trigger"),
                 "6120 ignored - /fermata/from 99000; 6120.001 trigger one");
        QCOMPARE(replayFault(live, droneAndCues()), "");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::JumpsTest)
#include "jumps_test.moc"
