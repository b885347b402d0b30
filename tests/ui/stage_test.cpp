#include "model/file/score_file.h"
#include "tests/ui/editor_fixture.h"
#include "ui/base/text.h"
#include "ui/session/standby.h"
#include "ui/stage/pedal_trial.h"
#include "ui/stage/stage_view.h"

#include <QApplication>
#include <QDir>
#include <QDirIterator>
#include <QLabel>
#include <QListWidget>
#include <QMessageBox>

using namespace fermata;
using namespace fermata::ui;

namespace {

/// Its first two cues wait for as long as a test needs, and the third is ten minutes away.
const std::string show = R"("title": "<b>Night</b>", "guard": 0, "key_guard": 0, "objects": [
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

QStringList readyRows(const EditorFixture& editor) {
    const QList<QLabel*> labels = editor.find("Ready list").findChildren<QLabel*>();
    QStringList rows;
    for (qsizetype at = 0; at < labels.size(); at += 2)
        rows.append(labels[at]->text() + ": " + labels[at + 1]->text());
    return rows;
}

/// The contents of the files under `folder` that fit `patterns`, by their paths.
QMap<QString, QByteArray> filesIn(const QString& folder, const QStringList& patterns) {
    QMap<QString, QByteArray> contents;
    for (QDirIterator files{folder, patterns, QDir::Files, QDirIterator::Subdirectories};
         files.hasNext();)
        if (QFile file{files.next()}; file.open(QFile::ReadOnly))
            contents[file.fileName()] = file.readAll();
    return contents;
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

    void pageTurnersAndTheEditorsKeysWorkOnStage() {
        EditorFixture editor{show};
        editor.key(Qt::Key_F11);
        pressOnStage(editor, Qt::Key_PageDown);
        for (const Qt::Key key : {Qt::Key_G, Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown}) {
            QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
            pressOnStage(editor, key);
            QTRY_VERIFY(isArmedOnStage(editor, "Noon"));
            pressOnStage(editor, Qt::Key_B);
        }
    }

    void theKeysOfTheStageEditNothingOnThePage() {
        EditorFixture editor{show};
        const Score written = editor.score();
        editor.session.selection().select({"third"});
        editor.key(Qt::Key_Space);
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Down, Qt::Key_PageDown}) {
            QTRY_VERIFY(editor.session.transport().progress().ofObject("first").armed);
            editor.trace.clear();
            editor.key(Qt::Key_Backspace);
            QVERIFY(editor.remark().contains("Backspace deletes nothing"));
            editor.key(key);
            QTRY_VERIFY(editor.trace.contains("armed second"));
            editor.key(Qt::Key_B);
            QTRY_COMPARE(editor.remark(), "");
        }
        editor.key(Qt::Key_Space);
        QVERIFY(editor.score() == written);
        editor.key(Qt::Key_Backspace);
        QVERIFY(!editor.score().page.find("third"));
    }

    void aKeyThatIsStruckTwiceGivesOneGo() {
        EditorFixture editor{show};
        editor.key(Qt::Key_3, Qt::ControlModifier);
        editor.enter("Key guard", "60");
        QCOMPARE(editor.score().keyGuard, 60s);
        editor.key(Qt::Key_F11);
        pressOnStage(editor, Qt::Key_Space);
        QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
        pressOnStage(editor, Qt::Key_Right);
        QVERIFY(editor.window.stage().isRefusing());
        QVERIFY(editor.textOf("Stage trouble").contains("a second GO from the keyboard"));
        editor.play("/pedal");
        QTRY_VERIFY(isArmedOnStage(editor, "Noon"));
        QCOMPARE(editor.trace.filter("trigger"), QStringList{"trigger first"});
        QVERIFY(!editor.textOf("Stage trouble").contains("Ignored"));
    }

    void undoGoArmsTheCueAgainAndThePageWaitsAgain() {
        EditorFixture editor{show};
        QVERIFY(editor.session.apply(
            "Add",
            {parseEdit(R"(add {"id": "flash", "kind": "texture", "start": 100, "duration": 1})")
                 .value(),
             parseEdit("first meets flash").value()}));
        const Progress& progress = editor.session.transport().progress();
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(progress.ofObject("first").armed);
        const auto began = progress.ofObject("drone").start;
        editor.key(Qt::Key_G);
        QTRY_VERIFY(progress.ofObject("second").armed && progress.ofObject("flash").end);
        const Millis mistake = std::chrono::ceil<Millis>(*progress.ofObject("song").start);
        editor.key(Qt::Key_U);
        QTRY_VERIFY(progress.ofObject("first").armed);
        QVERIFY(editor.trace.contains("undone first"));
        for (const char* id : {"first", "song", "flash"})
            QCOMPARE(progress.ofObject(id).stage, Past::Stage::Waiting);
        QCOMPARE(progress.ofObject("drone").stage, Past::Stage::Started);
        QCOMPARE(progress.ofObject("drone").start, began);
        QTRY_VERIFY(editor.shown("song").start > mistake + 150ms);
        QCOMPARE(editor.shown("drone").end(), editor.shown("song").start);

        editor.key(Qt::Key_F11);
        pressOnStage(editor, Qt::Key_Space);
        QTRY_VERIFY(isArmedOnStage(editor, "Noon"));
        pressOnStage(editor, Qt::Key_U);
        QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
        QCOMPARE(editor.textOf("Sounding"), "Low drone");
    }

    void thePedalAndOscStartThePieceButNeverRestartIt() {
        EditorFixture editor{show};
        editor.peer.send("/fermata/go", editor.inputPort);
        QTRY_COMPARE(editor.trace, QStringList{"ignored - /fermata/go"});
        editor.key(Qt::Key_F11);
        editor.peer.send("/fermata/og", editor.inputPort);
        QTRY_VERIFY(editor.textOf("Stage trouble").contains("no such command"));
        for (const char* address : {"/pedal", "/fermata/go"}) {
            editor.play(address);
            QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
            pressOnStage(editor, Qt::Key_Escape);
            QTRY_COMPARE(editor.textOf("Next cue"), "Stopped");
            editor.peer.send(address, editor.inputPort);
            QTRY_VERIFY(editor.textOf("Stage trouble").contains("the piece is over"));
            QVERIFY(!editor.session.isPlaying());
            pressOnStage(editor, Qt::Key_Home);
            QVERIFY(!editor.textOf("Stage trouble").contains("Ignored"));
        }
        QCOMPARE(editor.trace.filter("trigger"), QStringList{});
    }

    void aPressThatEndsALoopShowsAsGivenAndBackClearsTheWarning() {
        EditorFixture editor{R"("key_guard": 0, "guard": 0, "objects": [
            {"id": "vamp", "kind": "texture", "start": 0, "duration": 600000, "range": [1, null], "loop": 600000, "finish_pass": true},
            {"id": "out", "kind": "event", "start": 600000, "trigger": "/pedal"}],
            "relations": [["vamp", "meets", "out"]])"};
        editor.key(Qt::Key_F11);
        pressOnStage(editor, Qt::Key_Space);
        QTRY_VERIFY(isArmedOnStage(editor, "out"));
        pressOnStage(editor, Qt::Key_Space);
        QTRY_COMPARE(editor.textOf("Cue state"), "GIVEN");
        QVERIFY(editor.textOf("Summary").startsWith("Given"));
        QVERIFY(editor.session.transport().progress().ofObject("out").given);

        pressOnStage(editor, Qt::Key_Space);
        QTRY_VERIFY(editor.textOf("Stage trouble").contains("has had its trigger"));
        pressOnStage(editor, Qt::Key_Left);
        QTRY_VERIFY(editor.trace.contains("jumped - 0"));
        QCOMPARE(editor.textOf("Stage trouble"), "");
    }

    void theStageSaysWhenAnotherWindowHasTheKeys() {
        EditorFixture editor{show};
        editor.key(Qt::Key_F11);
        StageView& stage = editor.window.stage();
        const auto edge = [&] { return stage.grab().toImage().pixelColor(1, 1); };
        QTRY_COMPARE(edge(), Qt::black);
        QWidget other;
        other.show();
        other.activateWindow();
        QTRY_VERIFY(edge() != Qt::black);
        const QWidget& warning = editor.find("Keyboard warning");
        stage.activateWindow();
        QTRY_VERIFY(warning.isHidden());
    }

    void theReadyListTellsWhatIsMissingAndTriesPedalsWithoutStarting() {
        EditorFixture editor{R"-("remote": [{"trigger": "cc * 66", "do": "play"}],
            "properties": ["always not playing(song)"], )-" +
                             show};
        const Standby& standby = editor.session.standby();
        QCOMPARE(standby.sleep().state, ServiceStatus::State::Off);
        editor.key(Qt::Key_F11);
        QVERIFY(standby.sleep().state != ServiceStatus::State::Off);
        pressOnStage(editor, Qt::Key_R);
        const auto has = [&](const QString& row) { return !readyRows(editor).filter(row).empty(); };
        QVERIFY(has("✓  OSC in") && has("Priority: ") && has("○  /pedal: Press it now"));
        QTRY_VERIFY(has("⚠  Sleep: The computer may go to sleep"));
        QTRY_VERIFY_WITH_TIMEOUT(has("✗  Score: "), 60'000);
        QVERIFY(editor.textOf("Verdict").endsWith("to look at"));

        for (const char* input : {"cc 1 66 127", "cc 1 66 0", "/fermata/go", "/pedal"})
            editor.play(input);
        QWidget* list = editor.find("Ready list").window();
        QTest::keyClick(list, Qt::Key_Space);
        QTRY_VERIFY(has("✓  /pedal: Heard 1 time. For the cue Dawn and 2 more"));
        QVERIFY(has("✓  cc * 66: Heard 1 time") && has("✓  GO key"));
        QVERIFY(!editor.session.isPlaying());

        PedalTrial trial{{.signals = {{"a", parseTrigger("/a").value()}}}, {}};
        for (const Millis time : {0ms, 15ms, 900ms})
            trial.hear(parseInput("/a").value(), time);
        QCOMPARE(trial.items().at(0).text, "Heard 2 times. For the signal a");

        QTest::keyClick(list, Qt::Key_Escape);
        editor.play("/pedal");
        QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
    }

    void aPerformanceThatWasKilledIsOfferedAndGoesOn_data() {
        QTest::addColumn<bool>("isSaved");
        QTest::newRow("saved") << true;
        QTest::newRow("never saved") << false;
    }

    void aPerformanceThatWasKilledIsOfferedAndGoesOn() {
        QFETCH(bool, isSaved);
        const QTemporaryDir data;
        const auto path = toPath(isSaved ? data.filePath("show.fermata") : "");
        QMap<QString, QByteArray> leftBehind;
        {
            EditorFixture killed{show, data.path()};
            QVERIFY(!isSaved || killed.session.document().saveAs(path));
            killed.key(Qt::Key_Space);
            QTRY_VERIFY(killed.trace.contains("armed first"));
            killed.play("/pedal");
            QTRY_VERIFY(filesIn(data.path(), {"*.take"}).values().value(0).endsWith(" /pedal\n"));
            leftBehind = filesIn(data.filePath("takes"), {"*.take", "*.json", "*.fermata"});
            killed.key(Qt::Key_Space);
        }
        QVERIFY(filesIn(data.path(), {"*.json"}).isEmpty());
        for (const auto& [name, bytes] : leftBehind.asKeyValueRange()) {
            QFile file{name};
            QVERIFY(file.open(QFile::WriteOnly));
            file.write(name.endsWith(".take") ? bytes + "99999 /ped" : bytes);
        }

        EditorFixture editor{{}, data.path()};
        QVERIFY(editor.textOf("Interrupted performance").contains(isSaved ? "show" : "new score"));
        editor.push("Resume performance");
        const Progress& progress = editor.session.transport().progress();
        QTRY_VERIFY(editor.trace.contains("resumed -") && progress.ofObject("second").armed);
        QCOMPARE(progress.ofObject("song").stage, Past::Stage::Started);
        QVERIFY(editor.remark().contains("is cut short"));
        QVERIFY(editor.session.document().path() == path);
        QCOMPARE(editor.session.document().isModified(), !isSaved);
        editor.key(Qt::Key_G);
        QTRY_VERIFY(editor.trace.contains("trigger second"));
        editor.key(Qt::Key_Space);

        editor.key(Qt::Key_8, Qt::ControlModifier);
        QCOMPARE(editor.find<QListWidget>("Take list").count(), 2);
        editor.push("Resume");
        QTRY_COMPARE(progress.ofObject("rest").stage, Past::Stage::Started);
        editor.key(Qt::Key_Space);
    }

    void takesFollowAScoreToItsFirstNameAndNoneIsWrittenOver() {
        EditorFixture editor{show};
        editor.key(Qt::Key_Space);
        editor.key(Qt::Key_Space);
        QVERIFY(editor.session.document().saveAs(toPath(editor.folder.filePath("show.fermata"))));
        const QStringList folders = QDir{editor.folder.filePath("takes")}.entryList(
            QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name);
        QVERIFY2(folders.size() == 2 && folders[1].startsWith("show-"),
                 qPrintable(folders.join(',')));
        QCOMPARE(filesIn(editor.folder.filePath("takes/" + folders[1]), {"*.take"}).size(), 1);

        editor.key(Qt::Key_8, Qt::ControlModifier);
        QFile old{editor.folder.filePath("mine.take")};
        QVERIFY(old.open(QFile::WriteOnly) && old.write("5 go\n") && old.flush());
        editor.answerWithPath(old.fileName());
        editor.answerWithButton(QMessageBox::Yes);
        editor.push("Save take…");
        QCOMPARE(filesIn(editor.folder.path(), {"mine.1.take"}).values(), QByteArrayList{"5 go\n"});
    }

    void aTakeThatCannotBeWrittenIsReportedAndWrittenLater() {
        const QTemporaryDir data;
        {
            QFile obstacle{data.filePath("takes")};
            QVERIFY(obstacle.open(QFile::WriteOnly));
            EditorFixture editor{show, data.path()};
            editor.key(Qt::Key_F11);
            pressOnStage(editor, Qt::Key_Space);
            QTRY_COMPARE(editor.textOf("Stage trouble"), "⚠ The take is not being written to disk");
            QTRY_VERIFY(isArmedOnStage(editor, "Dawn"));
            editor.play("/pedal");
            QTRY_VERIFY(isArmedOnStage(editor, "Noon"));
            editor.session.transport().stop();
            QVERIFY(obstacle.remove());
        }
        QVERIFY(filesIn(data.path(), {"*.take"}).values().value(0).contains(" /pedal\n"));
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

    void remoteControlPlaysAndEditsButSavesNothing() {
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
