#include "engine/io/midi/preview.h"
#include "tests/ui/editor_fixture.h"
#include "ui/base/text.h"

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
QString exportAs(EditorFixture& editor, const QString& extension, int performance = 0) {
    const QString stem = editor.folder.filePath("piece");
    editor.answerForm([&](QDialog&) {
        auto& formats = editor.find<QComboBox>("Format");
        formats.setCurrentIndex(formats.findText("(." + extension + ")", Qt::MatchContains));
        editor.find<QComboBox>("Performance").setCurrentIndex(performance);
    });
    editor.answerWithPath(stem);
    editor.chooseFromMenuBar({"File", "Export…"});
    return stem + "." + extension;
}

void drop(EditorFixture& editor, const QString& path) {
    QMimeData file;
    file.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
    QDropEvent dropped{{400, 300}, Qt::CopyAction, &file, Qt::LeftButton, {}};
    QApplication::sendEvent(&editor.window, &enter);
    QApplication::sendEvent(&editor.window, &dropped);
}

} // namespace

class ExchangeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aMidiFileGoesOutAndComesBackWithPedalCues() {
        EditorFixture editor{twoBars};
        const QString path = exportAs(editor, "mid");
        QTRY_COMPARE(editor.remark(), "Exported piece.mid.");

        editor.answerWithPath(path);
        editor.answerForm([&](QDialog&) {
            editor.find<QSpinBox>("Bars to a cue").setValue(2);
            editor.find<QSpinBox>("Bars to a cue").setValue(1);
        });
        editor.chooseFromMenuBar({"File", "Import…"});
        QCOMPARE(editor.remark(), "Imported piece.mid.");
        QCOMPARE(editor.written("cue1").start, 2000ms);
        QVERIFY(editor.written("cue1").isInteractive());
        QVERIFY(editor.window.isWindowModified() && editor.session.document().path().empty());
    }

    void aDroppedFileIsImportedUnlessItIsTruncated() {
        EditorFixture editor{twoBars};
        const QString path = exportAs(editor, "mid");
        QTRY_COMPARE(editor.remark(), "Exported piece.mid.");
        const QString cut = editor.folder.filePath("cut.mid");
        QVERIFY(QFile::copy(path, cut) && QFile::resize(cut, 30));

        const Score before = editor.score();
        editor.answerForm([](QDialog&) {});
        drop(editor, cut);
        QTRY_VERIFY(editor.remark().contains("cut.mid: the file is truncated"));
        QVERIFY(editor.score() == before);
        editor.answerForm([](QDialog&) {});
        drop(editor, path);
        QTRY_COMPARE(editor.remark(), "Imported piece.mid.");
        QCOMPARE(editor.written("tune").duration, 4000ms);
    }

    void aTakeIsExportedAsItWasPerformed() {
        EditorFixture editor{twoBars};
        editor.key(Qt::Key_Space);
        editor.play("/pedal");
        QTRY_VERIFY(editor.trace.contains("trigger cue"));
        editor.key(Qt::Key_Space);
        QTRY_VERIFY(!editor.session.isPlaying());
        const QString path = exportAs(editor, "csv", 1);
        QTRY_COMPARE(editor.remark(), "Exported piece.csv.");
        QVERIFY(contentsOf(path).endsWith(",on its trigger\r\n"));
    }

    void aLongExportShowsItsProgressAndCanBeCancelled() {
        EditorFixture editor{R"("objects": [{"id": "v", "kind": "texture", "duration": 20000000,
            "loop": 900, "process": {"type": "notes", "notes": [[0, 800, 60, 90, 1]]}}])"};
        const QString path = exportAs(editor, "wav");
        const auto banners = editor.window.findChildren<QWidget*>();
        QTRY_VERIFY(std::ranges::any_of(banners, [](const QWidget* widget) {
            return widget->isVisible() &&
                   widget->property("text").toString().startsWith("Exporting piece.wav: ");
        }));
        editor.push("Cancel");
        QTRY_COMPARE(editor.remark(), "Cancelled: piece.wav is not written.");
        QVERIFY(QDir{editor.folder.path()}.entryList({"piece*"}).isEmpty());
    }

    void onlyARealSoundFontIsTaken() {
        EditorFixture editor;
        editor.answerWithPath(qEnvironmentVariable("FERMATA_SOURCE") + "/README.md");
        editor.chooseFromMenuBar({"Play", "Choose SoundFont…"});
        QVERIFY(editor.remark().contains("this is not a SoundFont"));
        QVERIFY(PreviewChoice::current().soundFont.empty());

        const QString copy = editor.folder.filePath("mine.sf2");
        QVERIFY(QFile::copy("/usr/share/sounds/sf2/TimGM6mb.sf2", copy));
        editor.answerWithPath(copy);
        editor.chooseFromMenuBar({"Play", "Choose SoundFont…"});
        QCOMPARE(fromPath(PreviewChoice::current().soundFont), copy);
        QCOMPARE(editor.settings.value("soundFont").toString(), copy);
    }
};

QTEST_MAIN(ExchangeTest)
#include "exchange_test.moc"
