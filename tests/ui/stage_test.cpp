#include "model/file/score_file.h"
#include "tests/ui/editor_fixture.h"
#include "ui/base/text.h"
#include "ui/stage/stage_view.h"

#include <QApplication>
#include <QDir>
#include <QListWidget>
#include <QMessageBox>

using namespace fermata;
using namespace fermata::ui;

namespace {

/// Its first two cues wait for as long as a test needs, and the third is ten minutes away.
const std::string show = R"("title": "<b>Night</b>", "guard": 0, "objects": [
    {"id": "drone", "kind": "texture", "name": "Low drone", "start": 0, "duration": 100, "range": [1, null], "on_start": ["/level 3"], "on_end": ["/quiet"]},
    {"id": "first", "kind": "event", "name": "Dawn", "cue_notes": "After the <i>long</i> breath", "start": 100, "trigger": "/pedal"},
    {"id": "song", "kind": "texture", "start": 100, "duration": 4000, "range": [1, 3600000]},
    {"id": "second", "kind": "event", "name": "Noon", "start": 4100, "trigger": "/pedal"},
    {"id": "rest", "kind": "texture", "start": 4100, "duration": 600000, "range": [600000, null]},
    {"id": "third", "kind": "event", "name": "Dusk", "start": 604100, "trigger": "/pedal"}],
    "relations": [["drone", "meets", "first"], ["first", "meets", "song"], ["song", "meets", "second"],
                  ["second", "meets", "rest"], ["rest", "meets", "third"]])";

void pressOnStage(EditorFixture& editor, Qt::Key key) {
    QTest::keyClick(&editor.window.stage(), key);
}

bool isArmedOnStage(const EditorFixture& editor, const QString& cue) {
    return editor.textOf("Next cue") == cue && editor.textOf("Cue state") == "ARMED";
}

} // namespace

class StageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theStageTellsWhatComesNextAndSpaceIsGo() {
        EditorFixture editor{show};
        editor.key(Qt::Key_F11);
        QVERIFY(editor.window.stage().isFullScreen());
        QCOMPARE(editor.textOf("Cue state"), "Standing by");
        pressOnStage(editor, Qt::Key_Space);
        QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
        QCOMPARE(editor.textOf("Cue notes"), "After the <i>long</i> breath");
        QCOMPARE(editor.find("Cue notes").property("textFormat").toInt(), int{Qt::PlainText});
        QCOMPARE(editor.textOf("Sounding"), "Low drone");
        QCOMPARE(editor.textOf("Cues to come"), "Noon\nDusk");
        QCOMPARE(editor.textOf("Countdown"), "Waits for you");

        pressOnStage(editor, Qt::Key_Space);
        QTRY_VERIFY(isArmedOnStage(editor, "Noon"));
        QVERIFY(editor.textOf("Countdown").startsWith("Times out in "));
        editor.push("GO");
        QTRY_VERIFY(editor.textOf("Cue state").startsWith("Opens in "));
        QVERIFY(!editor.window.stage().isRefusing());
        pressOnStage(editor, Qt::Key_Space);
        QTRY_VERIFY(editor.textOf("Stage trouble").contains("not armed"));
        QCOMPARE(editor.textOf("Next cue"), "Dusk");
    }

    void backRecallsValuesAndPanicStopsForGood() {
        EditorFixture editor{show};
        editor.key(Qt::Key_F11);
        for (const char* cue : {"Dawn", "Noon"}) {
            pressOnStage(editor, Qt::Key_Space);
            QTRY_VERIFY(isArmedOnStage(editor, cue));
        }
        pressOnStage(editor, Qt::Key_Left);
        QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
        QTRY_COMPARE(editor.peer.received().count("/level"), 2);

        pressOnStage(editor, Qt::Key_Escape);
        QTRY_COMPARE(editor.textOf("Next cue"), "Stopped");
        QTRY_COMPARE(editor.peer.received().back(), "/quiet");
        pressOnStage(editor, Qt::Key_Space);
        QVERIFY(editor.window.stage().isRefusing() && !editor.session.isPlaying());
        pressOnStage(editor, Qt::Key_Home);
        pressOnStage(editor, Qt::Key_Space);
        QVERIFY(editor.session.isPlaying());
    }

    void editingIsLockedAndLeavingMidPieceAsks() {
        EditorFixture editor{show};
        editor.key(Qt::Key_F11);
        QCOMPARE(QApplication::activeModalWidget(), &editor.window.stage());
        QVERIFY(!editor.session.apply("Delete", {edit::Remove{"third"}}));
        pressOnStage(editor, Qt::Key_Space);
        editor.answerWithButton(QMessageBox::Cancel);
        pressOnStage(editor, Qt::Key_F11);
        QVERIFY(editor.window.stage().isVisible());
        editor.answerWithButton(QMessageBox::Yes);
        pressOnStage(editor, Qt::Key_F11);
        QVERIFY(editor.window.stage().isHidden() && editor.session.isPlaying());

        editor.answerWithButton(QMessageBox::Cancel);
        QVERIFY(!editor.window.close() && editor.session.isPlaying());
        editor.answerWithButton(QMessageBox::Yes);
        QVERIFY(editor.window.close() && !editor.session.isPlaying());
    }

    void boxesStretchAndSlideToTheirRealTimesAndTheViewFollows() {
        EditorFixture editor{show};
        editor.timeline.zoomTo({}, 200ms);
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.shown("drone").duration > 400ms);
        QVERIFY(editor.timeline.shapes().view.origin() > 0ms);
        editor.key(Qt::Key_G);
        QTRY_VERIFY(editor.session.transport().progress().ofObject("song").start);
        const auto began = std::chrono::floor<Millis>(
            *editor.session.transport().progress().ofObject("song").start);
        QTRY_COMPARE(editor.shown("song").start, began);
        QCOMPARE(editor.shown("drone").end(), began);
        QVERIFY(editor.shown("third").start >= began + 604s);
        editor.key(Qt::Key_Space);
        QCOMPARE(editor.shown("song").start, 100ms);
    }

    void aTakeIsKeptShownReplayedAndStored() {
        EditorFixture editor{show};
        const auto path = toPath(editor.folder.filePath("show.fermata"));
        QVERIFY(editor.session.document().saveAs(path));
        QStringList timed;
        connect(&editor.session.transport(), &Transport::traced, &editor.window,
                [&](const TraceLine& line) { timed.append(toQt(formatTraceLine(line))); });
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.session.transport().position() > 300ms);
        editor.key(Qt::Key_G);
        QTRY_VERIFY(editor.trace.contains("armed second"));
        const auto began = editor.session.transport().progress().ofObject("song").start;
        editor.key(Qt::Key_Space);
        const QStringList live = std::exchange(timed, {});
        QTRY_COMPARE(editor.peer.received().size(), 2);

        QVERIFY(editor.session.open(path));
        editor.key(Qt::Key_8, Qt::ControlModifier);
        editor.push("Show over the page");
        QCOMPARE(editor.session.overlay()->ofObject("song").start, began);
        editor.push("Replay");
        QTRY_COMPARE(timed, live);
        QTRY_VERIFY(!editor.session.isPlaying());
        QCOMPARE(editor.peer.received().size(), 2);
        editor.push("Replay with sound");
        editor.push("Replay");
        QTRY_COMPARE(editor.peer.received().size(), 4);
        QCOMPARE(editor.find<QListWidget>("Take list").count(), 1);
    }

    void remoteControlPlaysEditsAndTouchesNoFile() {
        EditorFixture editor{show};
        const auto path = toPath(editor.folder.filePath("show.fermata"));
        QVERIFY(editor.session.document().saveAs(path));
        editor.peer.send("/fermata/play", editor.inputPort);
        QTRY_VERIFY(editor.trace.contains("armed first"));
        editor.play("/fermata/speed 2");
        QTRY_COMPARE(editor.find("Speed").property("value").toDouble(), 2.0);
        editor.peer.send("/fermata/stop", editor.inputPort);
        QTRY_VERIFY(!editor.session.isPlaying());
        editor.play("/fermata/edit remove third");
        QTRY_VERIFY(!editor.score().page.find("third"));
        QVERIFY(loadScore(path)->score.page.find("third"));
        QVERIFY(!QDir{editor.folder.filePath("takes")}.exists());
    }

    void aLearnedKeyGivesACommandAndCuesAreAnnounced() {
        EditorFixture editor{show};
        editor.key(Qt::Key_3, Qt::ControlModifier);
        editor.push("Announce cues");
        editor.push("Learn a mapping");
        editor.play("note_on 1 21 50");
        QTRY_COMPARE(editor.score().remote.size(), 1U);
        QVERIFY(!editor.session.isPlaying());
        editor.play("note_on 1 21 90");
        QTRY_VERIFY(editor.peer.received().contains("/fermata/armed"));
    }
};

QTEST_MAIN(StageTest)
#include "stage_test.moc"
