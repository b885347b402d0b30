#include "model/file/score_file.h"
#include "tests/ui/studio.h"
#include "ui/stage/stage_view.h"
#include "ui/text.h"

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

void pressOnStage(Studio& studio, Qt::Key key) {
    QTest::keyClick(&studio.window.stage(), key);
}

bool isArmedOnStage(const Studio& studio, const QString& cue) {
    return studio.textOf("Next cue") == cue && studio.textOf("Cue state") == "ARMED";
}

} // namespace

class StageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theStageTellsWhatComesNextAndSpaceIsGo() {
        Studio studio{show};
        studio.key(Qt::Key_F11);
        QVERIFY(studio.window.stage().isFullScreen());
        QCOMPARE(studio.textOf("Cue state"), "Standing by");
        pressOnStage(studio, Qt::Key_Space);
        QTRY_VERIFY(isArmedOnStage(studio, "Dawn"));
        QCOMPARE(studio.textOf("Cue notes"), "After the <i>long</i> breath");
        QCOMPARE(studio.find("Cue notes").property("textFormat").toInt(), int{Qt::PlainText});
        QCOMPARE(studio.textOf("Sounding"), "Low drone");
        QCOMPARE(studio.textOf("Cues to come"), "Noon\nDusk");
        QCOMPARE(studio.textOf("Countdown"), "Waits for you");

        pressOnStage(studio, Qt::Key_Space);
        QTRY_VERIFY(isArmedOnStage(studio, "Noon"));
        QVERIFY(studio.textOf("Countdown").startsWith("Times out in "));
        studio.push("GO");
        QTRY_VERIFY(studio.textOf("Cue state").startsWith("Opens in "));
        QVERIFY(!studio.window.stage().isRefusing());
        pressOnStage(studio, Qt::Key_Space);
        QTRY_VERIFY(studio.textOf("Stage trouble").contains("not armed"));
        QCOMPARE(studio.textOf("Next cue"), "Dusk");
    }

    void backRecallsValuesAndPanicStopsForGood() {
        Studio studio{show};
        studio.key(Qt::Key_F11);
        for (const char* cue : {"Dawn", "Noon"}) {
            pressOnStage(studio, Qt::Key_Space);
            QTRY_VERIFY(isArmedOnStage(studio, cue));
        }
        pressOnStage(studio, Qt::Key_Left);
        QTRY_VERIFY(isArmedOnStage(studio, "Dawn"));
        QTRY_COMPARE(studio.peer.received().count("/level"), 2);

        pressOnStage(studio, Qt::Key_Escape);
        QTRY_COMPARE(studio.textOf("Next cue"), "Stopped");
        QTRY_COMPARE(studio.peer.received().back(), "/quiet");
        pressOnStage(studio, Qt::Key_Space);
        QVERIFY(studio.window.stage().isRefusing() && !studio.session.isPlaying());
        pressOnStage(studio, Qt::Key_Home);
        pressOnStage(studio, Qt::Key_Space);
        QVERIFY(studio.session.isPlaying());
    }

    void editingIsLockedAndLeavingMidPieceAsks() {
        Studio studio{show};
        studio.key(Qt::Key_F11);
        QCOMPARE(QApplication::activeModalWidget(), &studio.window.stage());
        QVERIFY(!studio.session.apply("Delete", {edit::Remove{"third"}}));
        pressOnStage(studio, Qt::Key_Space);
        studio.answerWithButton(QMessageBox::Cancel);
        pressOnStage(studio, Qt::Key_F11);
        QVERIFY(studio.window.stage().isVisible());
        studio.answerWithButton(QMessageBox::Yes);
        pressOnStage(studio, Qt::Key_F11);
        QVERIFY(studio.window.stage().isHidden() && studio.session.isPlaying());

        studio.answerWithButton(QMessageBox::Cancel);
        QVERIFY(!studio.window.close() && studio.session.isPlaying());
        studio.answerWithButton(QMessageBox::Yes);
        QVERIFY(studio.window.close() && !studio.session.isPlaying());
    }

    void boxesStretchAndSlideToTheirRealTimesAndTheViewFollows() {
        Studio studio{show};
        studio.timeline.zoomTo({}, 200ms);
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.shown("drone").duration > 400ms);
        QVERIFY(studio.timeline.shapes().view.origin() > 0ms);
        studio.key(Qt::Key_G);
        QTRY_VERIFY(studio.session.transport().progress().ofObject("song").start);
        const auto began = std::chrono::floor<Millis>(
            *studio.session.transport().progress().ofObject("song").start);
        QTRY_COMPARE(studio.shown("song").start, began);
        QCOMPARE(studio.shown("drone").end(), began);
        QVERIFY(studio.shown("third").start >= began + 604s);
        studio.key(Qt::Key_Space);
        QCOMPARE(studio.shown("song").start, 100ms);
    }

    void aTakeIsKeptShownReplayedAndStored() {
        Studio studio{show};
        const auto path = toPath(studio.folder.filePath("show.fermata"));
        QVERIFY(studio.session.document().saveAs(path));
        QStringList timed;
        connect(&studio.session.transport(), &Transport::traced, &studio.window,
                [&](const TraceLine& line) { timed.append(toQt(formatTraceLine(line))); });
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.session.transport().position() > 300ms);
        studio.key(Qt::Key_G);
        QTRY_VERIFY(studio.trace.contains("armed second"));
        const auto began = studio.session.transport().progress().ofObject("song").start;
        studio.key(Qt::Key_Space);
        const QStringList live = std::exchange(timed, {});
        QTRY_COMPARE(studio.peer.received().size(), 2);

        QVERIFY(studio.session.open(path));
        studio.key(Qt::Key_8, Qt::ControlModifier);
        studio.push("Show over the page");
        QCOMPARE(studio.session.overlay()->ofObject("song").start, began);
        studio.push("Replay");
        QTRY_COMPARE(timed, live);
        QTRY_VERIFY(!studio.session.isPlaying());
        QCOMPARE(studio.peer.received().size(), 2);
        studio.push("Replay with sound");
        studio.push("Replay");
        QTRY_COMPARE(studio.peer.received().size(), 4);
        QCOMPARE(studio.find<QListWidget>("Take list").count(), 1);
    }

    void remoteControlPlaysEditsAndTouchesNoFile() {
        Studio studio{show};
        const auto path = toPath(studio.folder.filePath("show.fermata"));
        QVERIFY(studio.session.document().saveAs(path));
        studio.peer.send("/fermata/play", studio.inputPort);
        QTRY_VERIFY(studio.trace.contains("armed first"));
        studio.play("/fermata/speed 2");
        QTRY_COMPARE(studio.find("Speed").property("value").toDouble(), 2.0);
        studio.peer.send("/fermata/stop", studio.inputPort);
        QTRY_VERIFY(!studio.session.isPlaying());
        studio.play("/fermata/edit remove third");
        QTRY_VERIFY(!studio.score().page.find("third"));
        QVERIFY(loadScore(path)->score.page.find("third"));
        QVERIFY(!QDir{studio.folder.filePath("takes")}.exists());
    }

    void aLearnedKeyGivesACommandAndCuesAreAnnounced() {
        Studio studio{show};
        studio.key(Qt::Key_3, Qt::ControlModifier);
        studio.push("Announce cues");
        studio.push("Learn a mapping");
        studio.play("note_on 1 21 50");
        QTRY_COMPARE(studio.score().remote.size(), 1U);
        QVERIFY(!studio.session.isPlaying());
        studio.play("note_on 1 21 90");
        QTRY_VERIFY(studio.peer.received().contains("/fermata/armed"));
    }
};

QTEST_MAIN(StageTest)
#include "stage_test.moc"
