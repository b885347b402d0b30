#include "ui/export/drawn_formats.h"
#include "ui/processes/process_kinds.h"

#include <QTest>

using namespace fermata;
using namespace fermata::ui;

class TablesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachKindOfProcessIsInTheRowOfItsType() {
        const Object texture{.id = "box", .kind = Kind::Texture, .duration = Millis{1000}};
        for (const ProcessKind& kind : processKinds()) {
            const Process process = kind.make(texture);
            QCOMPARE(&kindOf(process), &kind);
            QVERIFY(summaryOf(process).startsWith(kind.noun, Qt::CaseInsensitive));
        }
    }

    void theEditorAddsOnlyTheDrawnFormatsToTheEngines() {
        const std::string start = "a.txt: the extension chooses the format, and must be one of ";
        QCOMPARE(exportFormatOf("a.txt").error().message, start + ".mid, .wav, .csv, .dot, .pnml");
        QCOMPARE(exportFormatOf("a.txt", allExportFormats()).error().message,
                 start + ".mid, .wav, .pdf, .svg, .png, .csv, .dot, .pnml");
        for (const ExportFormat& format : allExportFormats())
            QCOMPARE(isDrawn(format), !exportFormatOf("a." + std::string{format.extension}));
        QCOMPARE(exportFormatOf("a.MIDI")->extension, "mid");
        QCOMPARE(exportFormatOf("a.gv")->extension, "dot");
        QVERIFY(!exportFormatOf("a"));
    }
};

QTEST_GUILESS_MAIN(TablesTest)
#include "tables_test.moc"
