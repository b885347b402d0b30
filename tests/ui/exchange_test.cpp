#include "engine/io/midi/preview.h"
#include "tests/ui/studio.h"
#include "ui/text.h"

#include <QComboBox>
#include <QDropEvent>
#include <QMimeData>
#include <QSpinBox>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* twoBars = R"("objects": [
    {"id": "tune", "kind": "texture", "name": "Tune", "start": 0, "duration": 4000, "process":
     {"type": "notes", "notes": [[0, 500, 60, 90, 1], [2000, 500, 62, 90, 1]]}},
    {"id": "cue", "kind": "event", "start": 100, "trigger": "/pedal"}])";

QByteArray contentsOf(const QString& path) {
    QFile file{path};
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray{};
}

/// Returns the file's path. `performance` 0 is the score as written.
QString exportAs(Studio& studio, const QString& extension, int performance = 0) {
    const QString stem = studio.folder.filePath("piece");
    studio.answerForm([&](QDialog&) {
        auto& formats = studio.find<QComboBox>("Format");
        formats.setCurrentIndex(formats.findText("(." + extension + ")", Qt::MatchContains));
        studio.find<QComboBox>("Performance").setCurrentIndex(performance);
    });
    studio.answerWithPath(stem);
    studio.chooseFromMenuBar({"File", "Export…"});
    return stem + "." + extension;
}

void drop(Studio& studio, const QString& path) {
    QMimeData file;
    file.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
    QDropEvent dropped{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
    QApplication::sendEvent(&studio.window, &enter);
    QApplication::sendEvent(&studio.window, &dropped);
}

} // namespace

class ExchangeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aMidiFileGoesOutAndComesBackWithPedalCues() {
        Studio studio{twoBars};
        const QString path = exportAs(studio, "mid");
        QTRY_COMPARE(studio.remark(), "Exported piece.mid.");

        studio.answerWithPath(path);
        studio.answerForm([&](QDialog&) {
            studio.find<QSpinBox>("Bars to a cue").setValue(2);
            studio.find<QSpinBox>("Bars to a cue").setValue(1);
        });
        studio.chooseFromMenuBar({"File", "Import…"});
        QCOMPARE(studio.remark(), "Imported piece.mid.");
        QCOMPARE(studio.written("cue1").start, 2000ms);
        QVERIFY(studio.written("cue1").isInteractive());
        QVERIFY(studio.window.isWindowModified() && studio.session.document().path().empty());
    }

    void aDroppedFileIsImportedUnlessItIsTruncated() {
        Studio studio{twoBars};
        const QString path = exportAs(studio, "mid");
        QTRY_COMPARE(studio.remark(), "Exported piece.mid.");
        const QString cut = studio.folder.filePath("cut.mid");
        QVERIFY(QFile::copy(path, cut) && QFile::resize(cut, 30));

        const Score before = studio.score();
        studio.answerForm([](QDialog&) {});
        drop(studio, cut);
        QTRY_VERIFY(studio.remark().contains("cut.mid: the file is truncated"));
        QVERIFY(studio.score() == before);
        studio.answerForm([](QDialog&) {});
        drop(studio, path);
        QTRY_COMPARE(studio.remark(), "Imported piece.mid.");
        QCOMPARE(studio.written("tune").duration, 4000ms);
    }

    void aTakeIsExportedAsItWasPerformed() {
        Studio studio{twoBars};
        studio.key(Qt::Key_Space);
        studio.play("/pedal");
        QTRY_VERIFY(studio.trace.contains("trigger cue"));
        studio.key(Qt::Key_Space);
        QTRY_VERIFY(!studio.session.isPlaying());
        const QString path = exportAs(studio, "csv", 1);
        QTRY_COMPARE(studio.remark(), "Exported piece.csv.");
        QVERIFY(contentsOf(path).endsWith(",on its trigger\r\n"));
    }

    void aLongExportShowsItsProgressAndCanBeCancelled() {
        Studio studio{R"("objects": [{"id": "v", "kind": "texture", "duration": 20000000,
            "loop": 900, "process": {"type": "notes", "notes": [[0, 800, 60, 90, 1]]}}])"};
        const QString path = exportAs(studio, "wav");
        const auto banners = studio.window.findChildren<QWidget*>();
        QTRY_VERIFY(std::ranges::any_of(banners, [](const QWidget* widget) {
            return widget->isVisible() &&
                   widget->property("text").toString().startsWith("Exporting piece.wav: ");
        }));
        studio.push("Cancel");
        QTRY_COMPARE(studio.remark(), "Cancelled: piece.wav is not written.");
        QVERIFY(QDir{studio.folder.path()}.entryList({"piece*"}).isEmpty());
    }

    void onlyARealSoundFontIsTaken() {
        Studio studio;
        studio.answerWithPath(qEnvironmentVariable("FERMATA_SOURCE") + "/README.md");
        studio.chooseFromMenuBar({"Play", "Choose SoundFont…"});
        QVERIFY(studio.remark().contains("this is not a SoundFont"));
        QVERIFY(PreviewChoice::current().soundFont.empty());

        const QString copy = studio.folder.filePath("mine.sf2");
        QVERIFY(QFile::copy("/usr/share/sounds/sf2/TimGM6mb.sf2", copy));
        studio.answerWithPath(copy);
        studio.chooseFromMenuBar({"Play", "Choose SoundFont…"});
        QCOMPARE(fromPath(PreviewChoice::current().soundFont), copy);
        QCOMPARE(studio.settings.value("soundFont").toString(), copy);
    }
};

QTEST_MAIN(ExchangeTest)
#include "exchange_test.moc"
