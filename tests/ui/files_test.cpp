#include "model/file/score_file.h"
#include "tests/ui/studio.h"
#include "ui/text.h"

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
        Studio studio;
        studio.timeline.zoomTo({}, 2s);
        studio.key(Qt::Key_T);
        studio.drag(studio.at(100ms, 60), studio.at(400ms, 60));
        studio.enter("On start", "/drone 1");
        studio.enter("On end", "/quiet");
        studio.key(Qt::Key_E);
        studio.click(studio.at(400ms, 20));
        studio.enter("Trigger", "/pedal");
        studio.doubleClick(studio.at(1s, 160));
        studio.enter("On start", "/bell 1");
        studio.key(Qt::Key_R);
        studio.drag(studio.middleOf("texture1"), studio.middleOf("cue1"));
        studio.chooseFromMenu("texture1 meets cue1");
        studio.key(Qt::Key_R);
        studio.drag(studio.middleOf("cue1"), studio.middleOf("texture2"));
        studio.chooseFromMenu("cue1 meets texture2");

        studio.drag(studio.middleOf("texture1"), studio.later(studio.middleOf("texture1"), 500ms));
        QCOMPARE(studio.written("texture2").start, 900ms);
        studio.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(studio.written("texture2").start, 400ms);

        QVERIFY(QDir{studio.folder.path()}.mkdir("Études"));
        const QString path = studio.folder.filePath("Études/夜 1.fermata");
        studio.answerWithPath(path);
        studio.key(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(!studio.window.isWindowModified());
        const Score saved = studio.score();
        studio.key(Qt::Key_N, Qt::ControlModifier);
        QCOMPARE(studio.score().page.objects.size(), 1U);
        studio.answerWithPath(path);
        studio.key(Qt::Key_O, Qt::ControlModifier);
        QVERIFY(studio.score() == saved);

        studio.key(Qt::Key_Space);
        QTRY_VERIFY(studio.trace.contains("armed cue1"));
        QTRY_COMPARE(studio.peer.received(), QStringList{"/drone"});
        studio.peer.send("/pedal", studio.inputPort);
        QTRY_COMPARE(studio.peer.received(), (QStringList{"/drone", "/quiet", "/bell"}));
        QTRY_VERIFY(!studio.session.isPlaying());
    }

    void newThenSaveAsksForAName() {
        Studio studio;
        studio.doubleClick(studio.at(1s, 20));
        studio.answerWithPath(studio.folder.filePath("first"));
        studio.key(Qt::Key_S, Qt::ControlModifier);
        studio.key(Qt::Key_N, Qt::ControlModifier);
        studio.answerWithPath(studio.folder.filePath("second"));
        studio.key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(
            loadScore(toPath(studio.folder.filePath("first.fermata")))->score.page.objects.size(),
            2U);
        QCOMPARE(
            loadScore(toPath(studio.folder.filePath("second.fermata")))->score.page.objects.size(),
            1U);
    }

    void savingTakesWhatIsStillBeingTyped() {
        Studio studio;
        const auto path = toPath(studio.folder.filePath("piece.fermata"));
        QVERIFY(studio.session.document().saveAs(path));
        studio.type("Title", "Half typed");
        QTest::keyClick(&studio.find("Title"), Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(loadScore(path)->score.title, "Half typed");
    }

    void aFailedSaveSaysSoAndStaysUnsaved() {
        Studio studio;
        QVERIFY(QDir{studio.folder.path()}.mkdir("stick"));
        QVERIFY(studio.session.document().saveAs(
            toPath(studio.folder.filePath("stick/piece.fermata"))));
        studio.doubleClick(studio.at(1s, 20));
        QVERIFY(QDir{studio.folder.filePath("stick")}.removeRecursively());
        studio.key(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(studio.remark().contains("piece.fermata"));
        QVERIFY(studio.window.isWindowModified());
        studio.answerWithButton(QMessageBox::Save);
        QVERIFY(!studio.window.close());
    }

    void asksBeforeLeavingUnsavedWork() {
        Studio studio;
        studio.doubleClick(studio.at(1s, 20));
        studio.answerWithButton(QMessageBox::Cancel);
        studio.key(Qt::Key_N, Qt::ControlModifier);
        QVERIFY(studio.score().page.find("texture1"));
        studio.answerWithButton(QMessageBox::Discard);
        studio.key(Qt::Key_N, Qt::ControlModifier);
        QVERIFY(!studio.score().page.find("texture1"));
    }

    void aFaultyFileIsNamedAndChangesNothing() {
        Studio studio{R"("objects": [{"id": "a", "kind": "event", "start": 0}])"};
        QFile file{studio.folder.filePath("broken.fermata")};
        QVERIFY(file.open(QFile::WriteOnly) && file.write("{\"fermata\": 1,") > 0 && file.flush());
        studio.answerWithPath(file.fileName());
        studio.key(Qt::Key_O, Qt::ControlModifier);
        QVERIFY(studio.remark().contains("broken.fermata"));
        QVERIFY(studio.score().page.find("a"));
    }

    void reopensARecentFileAndADroppedOne() {
        Studio studio;
        const QString path = studio.folder.filePath("piece.fermata");
        studio.doubleClick(studio.at(1s, 20));
        studio.answerWithPath(path);
        studio.key(Qt::Key_S, Qt::ControlModifier);
        studio.key(Qt::Key_N, Qt::ControlModifier);
        studio.chooseFromMenuBar({"File", "Open Recent",
                                  "piece.fermata  (" + QDir{studio.folder.path()}.dirName() + ")"});
        QVERIFY(studio.score().page.find("texture1"));

        studio.key(Qt::Key_N, Qt::ControlModifier);
        QMimeData file;
        file.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
        QDropEvent drop{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
        QApplication::sendEvent(&studio.window, &enter);
        QVERIFY(enter.isAccepted());
        QApplication::sendEvent(&studio.window, &drop);
        QTRY_VERIFY(studio.score().page.find("texture1"));
    }

    void opensAnExampleWithoutAName() {
        const QDir scores{qEnvironmentVariable("FERMATA_SOURCE") + "/scores"};
        QCOMPARE(std::ssize(Files::examples()), scores.entryList({"*.fermata"}).size());
        const Score demo = loadScore(toPath(scores.filePath("demo.fermata")))->score;
        Studio studio;
        studio.chooseFromMenuBar({"File", "Examples", toQt(demo.title)});
        QVERIFY(studio.score().page == demo.page);
        QVERIFY(studio.session.document().path().empty());
    }

    void remembersItsLayout() {
        Studio studio;
        studio.key(Qt::Key_7, Qt::ControlModifier);
        const int height = studio.find("Net").height();
        QVERIFY(studio.window.close());
        MainWindow next{studio.session, studio.settings, studio.folder.path()};
        next.resize(studio.window.size());
        next.show();
        const QDockWidget* net = next.findChild<QDockWidget*>("Net");
        QTRY_VERIFY(net->x() >= 0);
        QTRY_COMPARE(net->widget()->height(), height);
    }

    void offersTheWorkOfAKilledEditor() {
        Studio killed;
        killed.doubleClick(killed.at(1s, 20));
        const auto copies = [&] {
            return QDir{killed.folder.filePath("recovery")}.entryInfoList({"*.fermata"});
        };
        QTRY_COMPARE_WITH_TIMEOUT(copies().size(), 1, 30'000);
        QVERIFY(!Recovery(killed.session.document(), killed.folder.filePath("recovery"))
                     .findAbandoned());

        // What a kill leaves behind: the copy, and no living owner.
        Studio next;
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
        Studio studio;
        QFile inTheWay{studio.folder.filePath("recovery")};
        QVERIFY(inTheWay.open(QFile::WriteOnly));
        studio.doubleClick(studio.at(1s, 20));
        QTRY_VERIFY_WITH_TIMEOUT(studio.remark().startsWith("No copy of unsaved work"), 30'000);
        QVERIFY(studio.remark().contains(inTheWay.fileName()));
    }
};

QTEST_MAIN(FilesTest)
#include "files_test.moc"
