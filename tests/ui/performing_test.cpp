#include "tests/ui/editor_fixture.h"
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

bool isLit(EditorFixture& editor, const std::string& id) {
    return editor.colourAt(editor.middleOf(id) - QPoint{0, 3}) == Theme::dark().attention;
}

} // namespace

class PerformingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void spacePlaysAndStopsAndTheMonitorFollows() {
        EditorFixture editor{cues};
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.session.transport().playhead() > 0ms);
        QTRY_VERIFY(
            editor.find<QPlainTextEdit>("Monitor lines").toPlainText().contains("drone /drone 1"));
        editor.key(Qt::Key_K);
        QTRY_VERIFY(editor.session.transport().isPaused());
        editor.key(Qt::Key_K);
        QTRY_VERIFY(!editor.session.transport().isPaused());
        editor.key(Qt::Key_Space);
        QVERIFY(!editor.session.isPlaying());
        QTRY_COMPARE(editor.peer.received(), (QStringList{"/drone", "/quiet"}));
    }

    void onlyTheCueThatAnInputWouldReachIsLit() {
        EditorFixture editor{cues};
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(isLit(editor, "first"));
        QVERIFY(!isLit(editor, "second"));
        editor.key(Qt::Key_G);
        QTRY_VERIFY(editor.trace.contains("trigger first"));
        QTRY_VERIFY(isLit(editor, "second"));
        QVERIFY(!isLit(editor, "first"));
    }

    void aClickFiresAnyArmedEvent() {
        EditorFixture editor{cues};
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.session.transport().progress().ofObject("second").armed);
        editor.select("second");
        QTRY_VERIFY(editor.trace.contains("trigger second"));
        QVERIFY(!editor.trace.contains("trigger first"));
    }

    void rehearsesFromTheCursorWithValuesRecalled() {
        EditorFixture editor{cues};
        QTest::mouseClick(&editor.find("Ruler"), Qt::LeftButton, {}, editor.at(8s, 10));
        editor.key(Qt::Key_Space, Qt::ShiftModifier);
        QTRY_VERIFY(editor.trace.contains("armed second"));
        QTRY_VERIFY(editor.peer.received().contains("/level"));
        QTRY_COMPARE(editor.session.transport().playhead(), 8s);
    }

    void choosesAVersionAndChangesSpeedLive() {
        EditorFixture editor{cues};
        editor.choose("Version", "easy");
        editor.key(Qt::Key_Space);
        editor.enter("Speed", "9,5");
        QTRY_COMPARE(editor.session.transport().status().speed, 9.5);
        QTRY_VERIFY(editor.trace.contains("start first"));
        QVERIFY(!editor.trace.contains("armed first"));
        editor.key(Qt::Key_Space);

        editor.choose("Version", "All automatic");
        editor.key(Qt::Key_Space);
        QTRY_VERIFY_WITH_TIMEOUT(editor.trace.contains("end bell"), 30'000);
    }

    void aSpeedThatIsBeingTypedOutlastsAChangeToThePage() {
        EditorFixture editor{cues};
        editor.key(Qt::Key_Space);
        editor.type("Speed", "2");
        editor.play("/fermata/edit place bell 12000");
        QTRY_COMPARE(editor.session.shown().find("bell")->start, 12s);
        QTest::keyClick(&editor.find("Speed"), Qt::Key_Return);
        QTRY_COMPARE(editor.session.transport().status().speed, 2.0);
    }

    void anEditToTheFutureReachesThePerformanceAndTheDocument() {
        EditorFixture editor{cues};
        editor.choose("Version", "easy");
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.trace.contains("start drone"));
        editor.drag(editor.middleOf("bell"), editor.later(editor.middleOf("bell"), 2s));
        QTRY_COMPARE(editor.written("bell").start, 12s);
        QVERIFY(editor.session.transport().status().score->page == editor.score().page);
        QCOMPARE(editor.shown("bell").start, 12s);
        QVERIFY(editor.written("first").isInteractive());
        editor.key(Qt::Key_Space);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.written("bell").start, 10s);
    }

    void whatCannotChangeWhilePlayingIsRefusedInWords() {
        EditorFixture editor{cues};
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.trace.contains("start drone"));
        editor.enter("Title", "Too late");
        QVERIFY(editor.remark().contains("while playing"));
        editor.select("drone");
        editor.key(Qt::Key_Delete);
        QTRY_VERIFY(editor.remark().contains("drone has started"));
        editor.key(Qt::Key_Escape);
        editor.drag(editor.middleOf("drone"), editor.later(editor.middleOf("drone"), 1s));
        QVERIFY(editor.remark().contains("drone has started"));
        QVERIFY(!editor.session.document().isModified());
        QVERIFY(!editor.peer.received().contains("/quiet"));
    }

    void aReactionMovesBoxesUntilStopAndIsNeverWritten() {
        EditorFixture editor{
            cues +
            R"json(, "reactions": [{"id": "delay", "when": "started(drone)", "do": ["place bell 15000"]}])json"};
        editor.key(Qt::Key_Space);
        QTRY_COMPARE(editor.shown("bell").start, 15s);
        editor.select("bell");
        editor.enter("Name", "Big bell");
        QTRY_COMPARE(editor.written("bell").content->name, "Big bell");
        QCOMPARE(editor.written("bell").start, 10s);
        editor.key(Qt::Key_Space);
        QCOMPARE(editor.shown("bell").start, 10s);
    }

    void heldAndMutedBoxesLookSo() {
        EditorFixture editor{R"json("objects": [
            {"id": "limit", "kind": "constraint", "start": 0, "duration": 9000, "range": [1, null], "rule": "count() <= 1"},
            {"id": "solo", "kind": "texture", "start": 0, "duration": 50, "range": [1, null]},
            {"id": "cue", "kind": "event", "start": 50, "trigger": "go"},
            {"id": "shy", "kind": "texture", "start": 100, "duration": 100, "range": [1, null], "on_conflict": "mute"},
            {"id": "patient", "kind": "texture", "start": 200, "duration": 3000}],
            "relations": [["solo", "meets", "cue"], ["limit", "equals", "score"]])json"};
        editor.timeline.zoomTo({}, 1s);
        const QPoint shy = editor.endOf("shy") - QPoint{6, 6};
        const QPoint patient = editor.at(900ms, editor.middleOf("patient").y());
        const QColor atRest = editor.colourAt(patient);
        QCOMPARE(editor.colourAt(shy), atRest);
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.session.transport().progress().ofObject("patient").held);
        QVERIFY(editor.session.transport().progress().ofObject("shy").muted);
        QVERIFY(editor.colourAt(patient) != atRest && editor.colourAt(shy) != atRest);
        QVERIFY(editor.colourAt(patient) != editor.colourAt(shy));
        editor.key(Qt::Key_Space);
        QCOMPARE(editor.colourAt(patient), atRest);
    }

    void eitherOrPlaysOnePassage_data() {
        QTest::addColumn<bool>("signalled");
        QTest::newRow("with the signal") << true;
        QTest::newRow("without") << false;
    }

    void eitherOrPlaysOnePassage() {
        QFETCH(const bool, signalled);
        EditorFixture editor{
            R"("objects": [{"id": "cue", "kind": "event", "start": 500, "trigger": "go"},
            {"id": "calm", "kind": "texture", "start": 500, "duration": 200, "on_start": ["/calm"]},
            {"id": "wild", "kind": "texture", "start": 1000, "duration": 300, "on_start": ["/wild"]}],
            "relations": [["cue", "meets", "calm"]])"};
        editor.timeline.zoomTo({}, 2s);
        editor.select("calm");
        editor.click(editor.middleOf("wild"), Qt::ShiftModifier);
        editor.key(Qt::Key_E, Qt::ControlModifier);
        QVERIFY2(editor.remark().contains("/signal1"), qPrintable(editor.remark()));
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.trace.contains("armed cue"));
        if (signalled)
            editor.peer.send("/signal1", editor.inputPort);
        editor.peer.send("/fermata/go", editor.inputPort);
        QTRY_VERIFY(!editor.session.isPlaying());
        QCOMPARE(editor.peer.received(), QStringList{signalled ? "/wild" : "/calm"});
    }
};

QTEST_MAIN(PerformingTest)
#include "performing_test.moc"
