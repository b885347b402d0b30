#include "model/file/score_file.h"
#include "tests/ui/editor_fixture.h"
#include "ui/base/text.h"

#include <QDir>
#include <QDockWidget>
#include <QDropEvent>
#include <QMessageBox>
#include <QMimeData>

using namespace fermata;
using namespace fermata::ui;

class FilesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void drawsDragsUndoesSavesReopensAndPerforms() {
        EditorFixture editor;
        editor.timeline.zoomTo({}, 2s);
        editor.key(Qt::Key_T);
        editor.drag(editor.at(100ms, 60), editor.at(400ms, 60));
        editor.enter("On start", "/drone 1");
        editor.enter("On end", "/quiet");
        editor.key(Qt::Key_E);
        editor.click(editor.at(400ms, 20));
        editor.enter("Trigger", "/pedal");
        editor.doubleClick(editor.at(1s, 160));
        editor.enter("On start", "/bell 1");
        editor.key(Qt::Key_R);
        editor.drag(editor.middleOf("texture1"), editor.middleOf("cue1"));
        editor.chooseFromMenu("texture1 meets cue1");
        editor.key(Qt::Key_R);
        editor.drag(editor.middleOf("cue1"), editor.middleOf("texture2"));
        editor.chooseFromMenu("cue1 meets texture2");

        editor.drag(editor.middleOf("texture1"), editor.later(editor.middleOf("texture1"), 500ms));
        QCOMPARE(editor.written("texture2").start, 900ms);
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editor.written("texture2").start, 400ms);

        QVERIFY(QDir{editor.folder.path()}.mkdir("Études"));
        const QString path = editor.folder.filePath("Études/夜 1.fermata");
        editor.answerWithPath(path);
        editor.key(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(!editor.window.isWindowModified());
        const Score saved = editor.score();
        editor.key(Qt::Key_N, Qt::ControlModifier);
        QCOMPARE(editor.score().page.objects.size(), 1U);
        editor.answerWithPath(path);
        editor.key(Qt::Key_O, Qt::ControlModifier);
        QVERIFY(editor.score() == saved);

        editor.key(Qt::Key_Space);
        QTRY_VERIFY(editor.trace.contains("armed cue1"));
        QTRY_COMPARE(editor.peer.received(), QStringList{"/drone"});
        editor.peer.send("/pedal", editor.inputPort);
        QTRY_COMPARE(editor.peer.received(), (QStringList{"/drone", "/quiet", "/bell"}));
        QTRY_VERIFY(!editor.session.isPlaying());
    }

    void newThenSaveAsksForAName() {
        EditorFixture editor;
        editor.doubleClick(editor.at(1s, 20));
        editor.answerWithPath(editor.folder.filePath("first"));
        editor.key(Qt::Key_S, Qt::ControlModifier);
        editor.key(Qt::Key_N, Qt::ControlModifier);
        editor.answerWithPath(editor.folder.filePath("second"));
        editor.key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(
            loadScore(toPath(editor.folder.filePath("first.fermata")))->score.page.objects.size(),
            2U);
        QCOMPARE(
            loadScore(toPath(editor.folder.filePath("second.fermata")))->score.page.objects.size(),
            1U);
    }

    void savingTakesWhatIsStillBeingTyped() {
        EditorFixture editor;
        const auto path = toPath(editor.folder.filePath("piece.fermata"));
        QVERIFY(editor.session.document().saveAs(path));
        editor.type("Title", "Half typed");
        QTest::keyClick(&editor.find("Title"), Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(loadScore(path)->score.title, "Half typed");
    }

    void aFailedSaveSaysSoAndStaysUnsaved() {
        EditorFixture editor;
        QVERIFY(QDir{editor.folder.path()}.mkdir("stick"));
        QVERIFY(editor.session.document().saveAs(
            toPath(editor.folder.filePath("stick/piece.fermata"))));
        editor.doubleClick(editor.at(1s, 20));
        QVERIFY(QDir{editor.folder.filePath("stick")}.removeRecursively());
        editor.key(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(editor.remark().contains("piece.fermata"));
        QVERIFY(editor.window.isWindowModified());
        editor.answerWithButton(QMessageBox::Save);
        QVERIFY(!editor.window.close());
    }

    void asksBeforeLeavingUnsavedWork() {
        EditorFixture editor;
        editor.doubleClick(editor.at(1s, 20));
        editor.answerWithButton(QMessageBox::Cancel);
        editor.key(Qt::Key_N, Qt::ControlModifier);
        QVERIFY(editor.score().page.find("texture1"));
        editor.answerWithButton(QMessageBox::Discard);
        editor.key(Qt::Key_N, Qt::ControlModifier);
        QVERIFY(!editor.score().page.find("texture1"));
    }

    void aFaultyFileIsNamedAndChangesNothing() {
        EditorFixture editor{R"("objects": [{"id": "a", "kind": "event", "start": 0}])"};
        QFile file{editor.folder.filePath("broken.fermata")};
        QVERIFY(file.open(QFile::WriteOnly) && file.write("{\"fermata\": 1,") > 0 && file.flush());
        editor.answerWithPath(file.fileName());
        editor.key(Qt::Key_O, Qt::ControlModifier);
        QVERIFY(editor.remark().contains("broken.fermata"));
        QVERIFY(editor.score().page.find("a"));
    }

    void reopensARecentFileAndADroppedOne() {
        EditorFixture editor;
        const QString path = editor.folder.filePath("piece.fermata");
        editor.doubleClick(editor.at(1s, 20));
        editor.answerWithPath(path);
        editor.key(Qt::Key_S, Qt::ControlModifier);
        editor.key(Qt::Key_N, Qt::ControlModifier);
        editor.chooseFromMenuBar({"File", "Open Recent",
                                  "piece.fermata  (" + QDir{editor.folder.path()}.dirName() + ")"});
        QVERIFY(editor.score().page.find("texture1"));

        editor.key(Qt::Key_N, Qt::ControlModifier);
        QMimeData file;
        file.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
        QDropEvent drop{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
        QApplication::sendEvent(&editor.window, &enter);
        QVERIFY(enter.isAccepted());
        QApplication::sendEvent(&editor.window, &drop);
        QTRY_VERIFY(editor.score().page.find("texture1"));
    }

    void opensAnExampleWithoutAName() {
        const QDir scores{qEnvironmentVariable("FERMATA_SOURCE") + "/scores"};
        QCOMPARE(std::ssize(FileCommands::examples()), scores.entryList({"*.fermata"}).size());
        const Score demo = loadScore(toPath(scores.filePath("demo.fermata")))->score;
        EditorFixture editor;
        editor.chooseFromMenuBar({"File", "Examples", toQt(demo.title)});
        QVERIFY(editor.score().page == demo.page);
        QVERIFY(editor.session.document().path().empty());
    }

    void remembersItsLayout() {
        EditorFixture editor;
        editor.key(Qt::Key_7, Qt::ControlModifier);
        const int height = editor.find("Net").height();
        QVERIFY(editor.window.close());
        MainWindow next{editor.session, editor.settings, editor.folder.path()};
        next.resize(editor.window.size());
        next.show();
        const QDockWidget* net = next.findChild<QDockWidget*>("Net");
        QTRY_VERIFY(net->x() >= 0);
        QTRY_COMPARE(net->widget()->height(), height);
    }

    void offersTheWorkOfAKilledEditor() {
        EditorFixture killed;
        killed.doubleClick(killed.at(1s, 20));
        const auto copies = [&] {
            return QDir{killed.folder.filePath("recovery")}.entryInfoList({"*.fermata"});
        };
        QTRY_COMPARE_WITH_TIMEOUT(copies().size(), 1, 30'000);
        QVERIFY(!Recovery(killed.session.document(), killed.folder.filePath("recovery"))
                     .findAbandoned());

        // What a kill leaves behind: the copy, and no living owner.
        EditorFixture next;
        QVERIFY(QDir{next.folder.path()}.mkpath("left/recovery"));
        QVERIFY(QFile::copy(copies().front().filePath(),
                            next.folder.filePath("left/recovery/work.fermata")));
        MainWindow restarted{next.session, next.settings, next.folder.filePath("left")};
        restarted.show();
        for (QWidget* button : restarted.findChildren<QWidget*>()) {
            if (button->accessibleName() == "Recover") {
                QTRY_VERIFY(button->isVisible());
                QTest::mouseClick(button, Qt::LeftButton);
            }
        }
        QVERIFY(next.score().page == killed.score().page);
        QVERIFY(next.session.document().isModified());
    }

    void saysWhenNoCopyOfTheWorkCanBeKept() {
        EditorFixture editor;
        QFile inTheWay{editor.folder.filePath("recovery")};
        QVERIFY(inTheWay.open(QFile::WriteOnly));
        editor.doubleClick(editor.at(1s, 20));
        QTRY_VERIFY_WITH_TIMEOUT(editor.remark().startsWith("No copy of unsaved work"), 30'000);
        QVERIFY(editor.remark().contains(inTheWay.fileName()));
    }
};

QTEST_MAIN(FilesTest)
#include "files_test.moc"
