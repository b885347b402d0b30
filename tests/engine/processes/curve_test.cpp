#include "engine/core/inputs/control.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"

#include <QTest>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

std::string curveOf(const std::string& keys) {
    return "'process': {'type': 'curve', " + keys + "}";
}

/// The texture `a`, a second long, and then `others`.
Score boxWith(const std::string& keys, const std::string& others = {}) {
    return scoreOf("'objects': [{'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 1000, " +
                   keys + "}" + others + "]");
}

const std::string ramp = curveOf("'to': '/v', 'rate': 4, 'points': [[0, 0], [1000, 1]]");
const std::string coda = ", {'id': 'coda', 'kind': 'texture', 'start': 1000, 'duration': 1000}";

QString sent(const Transcript& transcript) {
    return transcript.about("send").remove(" send a");
}

} // namespace

class CurveTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void reachesItsEndBeforeItsBoxEnds() {
        QCOMPARE(sent(rehearse(boxWith("'on_start': '/on', 'on_end': '/off', " + ramp))),
                 "0 /on; 0 /v 0.0; 250 /v 0.25; 500 /v 0.5; 750 /v 0.75; 1000 /v 1.0; 1000 /off");
    }

    void hitsBreakpointsBetweenItsSteps() {
        QCOMPARE(sent(rehearse(
                     boxWith(curveOf("'to': '/v 2', 'rate': 3, 'points': [[100, 0.1], [110, 0.7], "
                                     "[500, 0.7], [500, 0], [1000, 0]]")))),
                 "100 /v 2 0.1; 110 /v 2 0.7; 500 /v 2 0.0");
    }

    void sendsEachControllerValueOnce() {
        const Transcript transcript = rehearse(
            boxWith(curveOf("'to': 'cc 1 7', 'rate': 1000, 'points': [[0, 0], [1000, 127]]")));
        std::int32_t expected = 0;
        for (const TraceLine& line : transcript.lines)
            if (line.word == Word::Send)
                QVERIFY(line.message->arguments == (std::vector<Argument>{1, 7, expected++}));
        QCOMPARE(expected, 128);
    }

    void keepsARateThatDoesNotDivideASecond() {
        const Transcript transcript = rehearse(
            scoreOf("'objects': [{'id': 'a', 'kind': 'texture', 'duration': 600000, " +
                    curveOf("'to': '/v', 'rate': 7, 'points': [[0, 0], [600000, 600]]") + "}]"));
        QCOMPARE(std::ranges::count(transcript.lines, Word::Send, &TraceLine::word), 7 * 600 + 1);
        QCOMPARE(transcript.about("/v 599.0"), "599000 send a /v 599.0");
    }

    void bendsThroughTheChosenMiddle() {
        for (const double share : {0.05, 0.25, 0.5, 0.9}) {
            const CurveProcess curve{.points = {{0ms, 10, bendThrough(share)}, {100ms, 20}}};
            QVERIFY(std::abs(curve.valueAt(50ms) - (10 + 10 * share)) < 1e-4);
            QCOMPARE(curve.valueAt(0ms), 10.0F);
            QCOMPARE(curve.valueAt(100ms), 20.0F);
        }
        QVERIFY(bendThrough(0.25) > 0);
    }

    void isCutWithItsBox() {
        QCOMPARE(
            sent(rehearse(boxWith(
                curveOf("'to': 'bend 2', 'rate': 2, 'points': [[0, 0], [4000, -8000]]"), coda))),
            "0 bend 2 0; 500 bend 2 -1000; 1000 bend 2 -2000");
    }

    void followsSpeedAndPause() {
        QCOMPARE(
            sent(rehearse(boxWith(ramp), "200 /fermata/pause\n1200 /fermata/play", {.speed = 2})),
            "0 /v 0.0; 125 /v 0.25; 1250 /v 0.5; 1375 /v 0.75; 1500 /v 1.0");
    }

    void startsAgainWithEachPass() {
        QCOMPARE(
            sent(rehearse(boxWith("'loop': 500, " +
                                  curveOf("'to': '/v', 'rate': 4, 'points': [[0, 0], [500, 1]]")))),
            "0 /v 0.0; 250 /v 0.5; 500 /v 1.0; 500 /v 0.0; 750 /v 0.5; 1000 /v 1.0");
    }

    void isSilentWhenMuted() {
        const Transcript transcript = rehearse(boxWith(
            "'on_conflict': 'mute', " + ramp, ", {'id': 'none', 'kind': 'constraint', 'start': 0, "
                                              "'duration': 9, 'rule': 'count() = 0'}"));
        QCOMPARE(transcript.about("muted|send"), "0 muted a none");
    }

    void isRecalledOnceAfterItsBoxStarts() {
        const Score score = boxWith("'on_start': '/on', " + ramp, coda);
        QCOMPARE(sent(rehearse(score, {}, {.from = 500ms})),
                 "0 /on; 0 /v 0.5; 250 /v 0.75; 500 /v 1.0");
        QCOMPARE(sent(rehearse(score, {}, {.from = 800ms})), "0 /on; 0 /v 0.75; 200 /v 1.0");
        QCOMPARE(sent(rehearse(score, {}, {.from = 1000ms})), "0 /v 1.0");
        QCOMPARE(sent(rehearse(score, {}, {.from = 1500ms})), "0 /v 1.0");
        QCOMPARE(sent(rehearse(boxWith("'recall': false, " + ramp, coda), {}, {.from = 1500ms})),
                 "");
    }

    void recallsWhatItWouldHaveSentLast() {
        const Score score = boxWith(
            curveOf(
                "'to': '/v', 'rate': 7, 'points': [[50, 0, 0.4], [600, 1], [700, 1], [3000, 9]]"),
            coda);
        const Transcript whole = rehearse(score);
        for (Millis from = 51ms; from < 2s; from += 13ms) {
            QString latest;
            for (const TraceLine& line : whole.lines)
                if (line.word == Word::Send && line.time <= from)
                    latest = "0 " + QString::fromStdString(formatMessage(*line.message));
            QCOMPARE(sent(rehearse(score, {}, {.from = from}, 0ms)), latest);
        }
    }

    void isRecalledWithoutWalkingEveryStep() {
        const Score score = scoreOf(
            "'objects': [{'id': 'a', 'kind': 'texture', 'duration': 2000000000, " +
            curveOf("'to': '/v', 'rate': 1000, 'points': [[0, 0], [2000000000, 4]]") + "}]");
        QCOMPARE(sent(rehearse(score, {}, {.from = 1'500'000s}, 0ms)), "0 /v 3.0");
    }

    void sharesATextureWithOtherProcesses() {
        const Score score = boxWith(R"('process': [
            {'type': 'curve', 'to': '/set cutoff', 'points': [[0, 300]]},
            {'type': 'curve', 'to': '/set gain', 'points': [[0, 0.5]]},
            {'type': 'notes', 'notes': [[0, 900, 60, 90, 1]]}])");
        for (const Millis from : {0ms, 400ms})
            QCOMPARE(sent(rehearse(score, {}, {.from = from}, 1ms)),
                     "0 /set cutoff 300.0; 0 /set gain 0.5; 0 note_on 1 60 90");
    }

    void takesUpAnEditAtItsNextStep() {
        const Score score = boxWith(ramp);
        const Score level =
            boxWith(curveOf("'to': '/v', 'rate': 4, 'points': [[0, 9], [1000, 9]]"));
        const Edit edit = edit::Set{level.page[1]};
        QCOMPARE(sent(rehearse(score, "300 " + formatMessage(control::edit({&edit, 1})))),
                 "0 /v 0.0; 250 /v 0.25; 500 /v 9.0");
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::CurveTest)
#include "curve_test.moc"
