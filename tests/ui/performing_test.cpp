#include "tests/ui/studio.h"
#include "ui/look/theme.h"

#include <QPlainTextEdit>

using namespace fermata;
using namespace fermata::ui;

namespace {

/// It waits at each cue for as long as a test needs.
const std::string cues = R"("objects": [
    {"id": "drone", "kind": "texture", "start": 0, "duration": 4000, "range": [1, null], "on_start": ["/drone 1"], "on_end": ["/quiet"]},
    {"id": "first", "kind": "event", "start": 4000, "trigger": "/pedal", "on_start": ["/level 3"]},
    {"id": "second", "kind": "event", "start": 8000, "trigger": "/pedal"},
    {"id": "bell", "kind": "texture", "start": 10000, "duration": 3000, "on_start": ["/bell"]}],
    "relations": [["drone", "meets", "first"], ["second", "before", "bell"]],
    "versions": {"easy": ["first"]})";

bool isLit(Studio& studio, const std::string& id) {
    return studio.colourAt(studio.middleOf(id) - QPoint{0, 3}) == Theme::dark().attention;
}

} // namespace

class PerformingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void spacePlaysAndStopsAndTheMonitorFollows() {
        Studio studio{cues};
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.session.transport().playhead() > 0ms);
        QTRY_VERIFY(
            studio.find<QPlainTextEdit>("Monitor lines").toPlainText().contains("drone /drone 1"));
        studio.key(Qt::Key_K);
        QTRY_VERIFY(studio.session.transport().isPaused());
        studio.key(Qt::Key_K);
        QTRY_VERIFY(!studio.session.transport().isPaused());
        studio.key(Qt::Key_Space);
        QVERIFY(!studio.session.isPlaying());
        QTRY_COMPARE(studio.peer.received(), (QStringList{"/drone", "/quiet"}));
    }

    void onlyTheCueThatAnInputWouldReachIsLit() {
        Studio studio{cues};
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(isLit(studio, "first"));
        QVERIFY(!isLit(studio, "second"));
        studio.key(Qt::Key_G);
        QTRY_VERIFY(studio.trace.contains("trigger first"));
        QTRY_VERIFY(isLit(studio, "second"));
        QVERIFY(!isLit(studio, "first"));
    }

    void aClickFiresAnyArmedEvent() {
        Studio studio{cues};
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.session.transport().progress().ofObject("second").armed);
        studio.select("second");
        QTRY_VERIFY(studio.trace.contains("trigger second"));
        QVERIFY(!studio.trace.contains("trigger first"));
    }

    void rehearsesFromTheCursorWithValuesRecalled() {
        Studio studio{cues};
        QTest::mouseClick(&studio.find("Ruler"), Qt::LeftButton, {}, studio.at(8s, 10));
        studio.key(Qt::Key_Space, Qt::ShiftModifier);
        QTRY_VERIFY(studio.trace.contains("armed second"));
        QTRY_VERIFY(studio.peer.received().contains("/level"));
        QTRY_COMPARE(studio.session.transport().playhead(), 8s);
    }

    void choosesAVersionAndChangesSpeedLive() {
        Studio studio{cues};
        studio.choose("Version", "easy");
        studio.key(Qt::Key_Space);
        studio.enter("Speed", "9,5");
        QTRY_COMPARE(studio.session.transport().status().speed, 9.5);
        QTRY_VERIFY(studio.trace.contains("start first"));
        QVERIFY(!studio.trace.contains("armed first"));
        studio.key(Qt::Key_Space);

        studio.choose("Version", "All automatic");
        studio.key(Qt::Key_Space);
        QTRY_VERIFY_WITH_TIMEOUT(studio.trace.contains("end bell"), 30'000);
    }

    void aSpeedThatIsBeingTypedOutlastsAChangeToThePage() {
        Studio studio{cues};
        studio.key(Qt::Key_Space);
        studio.type("Speed", "2");
        studio.play("/fermata/edit place bell 12000");
        QTRY_COMPARE(studio.session.shown().find("bell")->start, 12s);
        QTest::keyClick(&studio.find("Speed"), Qt::Key_Return);
        QTRY_COMPARE(studio.session.transport().status().speed, 2.0);
    }

    void anEditToTheFutureReachesThePerformanceAndTheDocument() {
        Studio studio{cues};
        studio.choose("Version", "easy");
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.trace.contains("start drone"));
        studio.drag(studio.middleOf("bell"), studio.later(studio.middleOf("bell"), 2s));
        QTRY_COMPARE(studio.written("bell").start, 12s);
        QVERIFY(studio.session.transport().status().score->page == studio.score().page);
        QCOMPARE(studio.shown("bell").start, 12s);
        QVERIFY(studio.written("first").isInteractive());
        studio.key(Qt::Key_Space);
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(studio.written("bell").start, 10s);
    }

    void whatCannotChangeWhilePlayingIsRefusedInWords() {
        Studio studio{cues};
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.trace.contains("start drone"));
        studio.enter("Title", "Too late");
        QVERIFY(studio.remark().contains("while playing"));
        studio.select("drone");
        studio.key(Qt::Key_Delete);
        QTRY_VERIFY(studio.remark().contains("drone has started"));
        studio.key(Qt::Key_Escape);
        studio.drag(studio.middleOf("drone"), studio.later(studio.middleOf("drone"), 1s));
        QVERIFY(studio.remark().contains("drone has started"));
        QVERIFY(!studio.session.document().isModified());
        QVERIFY(!studio.peer.received().contains("/quiet"));
    }

    void aReactionMovesBoxesUntilStopAndIsNeverWritten() {
        Studio studio{
            cues +
            R"json(, "reactions": [{"id": "delay", "when": "started(drone)", "do": ["place bell 15000"]}])json"};
        studio.key(Qt::Key_Space);
        QTRY_COMPARE(studio.shown("bell").start, 15s);
        studio.select("bell");
        studio.enter("Name", "Big bell");
        QTRY_COMPARE(studio.written("bell").content->name, "Big bell");
        QCOMPARE(studio.written("bell").start, 10s);
        studio.key(Qt::Key_Space);
        QCOMPARE(studio.shown("bell").start, 10s);
    }

    void heldAndMutedBoxesLookSo() {
        Studio studio{R"json("objects": [
            {"id": "limit", "kind": "constraint", "start": 0, "duration": 9000, "range": [1, null], "rule": "count() <= 1"},
            {"id": "solo", "kind": "texture", "start": 0, "duration": 50, "range": [1, null]},
            {"id": "cue", "kind": "event", "start": 50, "trigger": "go"},
            {"id": "shy", "kind": "texture", "start": 100, "duration": 100, "range": [1, null], "on_conflict": "mute"},
            {"id": "patient", "kind": "texture", "start": 200, "duration": 3000}],
            "relations": [["solo", "meets", "cue"], ["limit", "equals", "score"]])json"};
        studio.timeline.zoomTo({}, 1s);
        const QPoint shy = studio.endOf("shy") - QPoint{6, 6};
        const QPoint patient = studio.at(900ms, studio.middleOf("patient").y());
        const QColor atRest = studio.colourAt(patient);
        QCOMPARE(studio.colourAt(shy), atRest);
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.session.transport().progress().ofObject("patient").held);
        QVERIFY(studio.session.transport().progress().ofObject("shy").muted);
        QVERIFY(studio.colourAt(patient) != atRest && studio.colourAt(shy) != atRest);
        QVERIFY(studio.colourAt(patient) != studio.colourAt(shy));
        studio.key(Qt::Key_Space);
        QCOMPARE(studio.colourAt(patient), atRest);
    }

    void eitherOrPlaysOnePassage_data() {
        QTest::addColumn<bool>("signalled");
        QTest::newRow("with the signal") << true;
        QTest::newRow("without") << false;
    }

    void eitherOrPlaysOnePassage() {
        QFETCH(const bool, signalled);
        Studio studio{R"("objects": [{"id": "cue", "kind": "event", "start": 500, "trigger": "go"},
            {"id": "calm", "kind": "texture", "start": 500, "duration": 200, "on_start": ["/calm"]},
            {"id": "wild", "kind": "texture", "start": 1000, "duration": 300, "on_start": ["/wild"]}],
            "relations": [["cue", "meets", "calm"]])"};
        studio.timeline.zoomTo({}, 2s);
        studio.select("calm");
        studio.click(studio.middleOf("wild"), Qt::ShiftModifier);
        studio.key(Qt::Key_E, Qt::ControlModifier);
        QVERIFY2(studio.remark().contains("/signal1"), qPrintable(studio.remark()));
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.trace.contains("armed cue"));
        if (signalled)
            studio.peer.send("/signal1", studio.inputPort);
        studio.peer.send("/fermata/go", studio.inputPort);
        QTRY_VERIFY(!studio.session.isPlaying());
        QCOMPARE(studio.peer.received(), QStringList{signalled ? "/wild" : "/calm"});
    }
};

QTEST_MAIN(PerformingTest)
#include "performing_test.moc"
