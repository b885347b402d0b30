#include "tests/app/program.h"
#include "tests/app/readers.h"
#include "tests/engine/import/foreign_files.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/wording.h"

#include <QDir>
#include <QRegularExpression>
#include <QTest>

#include <algorithm>
#include <csignal>

namespace fermata::test {
namespace {

/// The first message whose times are not the same in both lists, to within `tolerance` ms.
QString firstMismatch(const QStringList& some, const QStringList& others, double tolerance) {
    std::map<QString, std::array<std::vector<double>, 2>> times;
    for (const std::size_t side : {0U, 1U})
        for (const QString& line : side == 0 ? some : others)
            times[line.section(' ', 1)].at(side).push_back(line.section(' ', 0, 0).toDouble());
    for (const auto& [message, sides] : times)
        if (!std::ranges::equal(sides[0], sides[1],
                                [=](double a, double b) { return std::abs(a - b) <= tolerance; }))
            return message;
    return {};
}

QStringList notesIn(const QStringList& lines) {
    return lines.filter(QRegularExpression{"^\\S+ note_"});
}

/// Public files of one kind, if `FERMATA_SAMPLES` names a folder that holds some.
QFileInfoList samples(const QStringList& patterns) {
    QFileInfoList files;
    const QString root = qEnvironmentVariable("FERMATA_SAMPLES");
    for (const QFileInfo& folder : QDir{root}.entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot))
        files += QDir{folder.filePath()}.entryInfoList(patterns);
    return root.isEmpty() ? QFileInfoList{} : files;
}

/// A cue and a box whose names mean something to every format.
constexpr const char* awkward = R"('title': '<b>R&D</b> \u0001', 'objects': [
    {'id': 'cue', 'kind': 'event', 'name': '=1+1', 'start': 500, 'trigger': '/x > 0.5',
     'cue_notes': 'Wait, \'then\'\nbow'},
    {'id': 'box', 'kind': 'texture', 'name': '夜 <i>&amp; \'\\N', 'start': 500, 'duration': 900,
     'loop': 400, 'on_start': '/hello'},
    {'id': 'in', 'kind': 'event', 'in': 'box', 'start': 600},
    {'id': 'last', 'kind': 'event', 'name': '007', 'start': 1500, 'trigger': 'go'}],
    'relations': [['cue', 'meets', 'box'], ['box', 'before', 'last']])";

} // namespace

class ExchangeTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        QVERIFY(QDir::setCurrent(folder_.path({})));
        folder_.write("awkward.fermata", scoreText(awkward));
        folder_.write("long.fermata", scoreText(R"('objects': [{'id': 'v', 'kind': 'texture',
            'duration': 20000000, 'loop': 900, 'process': {'type': 'notes', 'notes': [[0, 800, 60, 90, 1]]}}])"));
        folder_.write("early.take", "9000 cc 1 64 127\n9100 cc 1 64 0\n");
        folder_.write("x.take", "70 /x 1\n");
        folder_.write("song.mid", midiFile(0, 96, {"00 90 3c 64  8300 90 3e 64  60 ff05 01 61"}));
        folder_.write("cut.mid", folder_.read("song.mid").chopped(2));
        folder_.write("text.score", "Dear all,");
    }

    void cleanupTestCase() { QDir::setCurrent(QDir::rootPath()); }

    void refusesAndLeavesNoFile_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("text");
        const auto row = [](const char* arguments, int status, const char* text) {
            QTest::newRow(arguments) << status << text;
        };
        row("import cut.mid -o out.fermata", 1, "cut.mid: the file is truncated");
        row("import text.score -o out.fermata", 1, "text.score: line 1, column 1: not valid JSON");
        row("import x.take -o out.fermata", 1, "only Standard MIDI files");
        row("import none.mid -o out.fermata", 1, "none.mid: cannot be read");
        row("import song.mid -o song.mid", 1, "the output is a score");
        row("import text.score --split bars -o out.fermata", 1, "only a MIDI file can be split");
        row("import song.mid --split 0 -o out.fermata", 2, "not markers, bars, or a number");
        row("import song.mid --trigger /x -o out.fermata", 2, "requires --split");
        row("export awkward.fermata -o out.mp3", 1, "must be one of .mid, .wav, .pdf");
        row("export song.mid -o out.pdf", 1, "song.mid: this is not a text file");
        row("export awkward.fermata -o none/out.pdf", 1, "none/out.pdf: cannot be written");
        row("export awkward.fermata --as duo -o out.mid", 1, "\"duo\"");
        row("export awkward.fermata --soundfont song.mid -o out.wav", 1, "not a SoundFont");
        row("export long.fermata --speed 0.5 -o out.wav", 1, "up to 6 hours");
    }

    void refusesAndLeavesNoFile() {
        QFETCH(int, status);
        QFETCH(QString, text);
        const QStringList before = folder_.entries();
        Fermata fermata{QString{QTest::currentDataTag()}.split(' ')};
        QCOMPARE(fermata.exitStatus(), status);
        QCOMPARE(excerpt(fermata.errors(), text), text);
        QCOMPARE(folder_.entries(), before);
    }

    void importsWithCuesAndListsTheLosses() {
        Fermata fermata{
            {"import", "song.mid", "--split", "bars", "--trigger", "/next", "-o", "song.fermata"}};
        QCOMPARE(fermata.exitStatus(), 0);
        QCOMPARE(fermata.errors(),
                 "fermata: warning: song.mid: track 1: left out lyrics and other text (1)\n");
        folder_.write("next.take", "2500 /next\n");
        QVERIFY(sendsIn(fermataSays({"simulate", "song.fermata", "--take", "next.take"}))
                    .contains("2500 note_on 1 62 100"));
    }

    void anotherReaderFindsTheTraceInTheMidiFile() {
        for (const QStringList& options :
             {QStringList{"--auto"}, {"--take", "early.take", "--speed", "1.3"}}) {
            fermataSays(QStringList{"export", demo_, "-o", "demo.mid"} + options);
            const QString trace = fermataSays(QStringList{"simulate", demo_} + options);
            const QRegularExpression isMidi{"^\\S+ (?!marker|/)"};
            const QStringList found = readIndependently("demo.mid");
            QVERIFY(found.size() > 700);
            QCOMPARE(firstMismatch(found.filter(isMidi), sendsIn(trace).filter(isMidi), 0.26), "");
            QCOMPARE(found.filter("marker Cast off").value(0).section('.', 0, 0),
                     options.size() == 1 ? "12600" : "9000");
        }
    }

    void theDemoIsHeardWithoutClipping() {
        fermataSays({"export", demo_, "-o", "demo.wav"});
        const std::vector<int> peaks = loudnessOf("demo.wav");
        QCOMPARE(peaks.size(), 54'200U);
        QVERIFY(std::ranges::max(peaks) > 6000 && std::ranges::max(peaks) < 26'000);

        // Without one of its boxes, the sound is the same until that box's first note.
        const QString trace = fermataSays({"simulate", demo_, "--auto"});
        for (const QString box : {"ripples", "call", "spark", "stars", "embers"}) {
            const int onset =
                trace.split('\n').filter("send " + box + " note_on")[0].section(' ', 0, 0).toInt();
            fermataSays({"edit", demo_, "remove " + box, "-o", "less.fermata"});
            fermataSays({"export", "less.fermata", "--until", QString::number(onset + 50), "-o",
                         "less.wav"});
            const auto heard = std::ranges::mismatch(peaks, loudnessOf("less.wav")).in1;
            const auto delay = heard - peaks.begin() - onset;
            QVERIFY2(delay >= 0 && delay <= 5, qPrintable(box + " " + QString::number(delay)));
        }
    }

    void aNoteSoundsWithinThreeMillisecondsOfItsCue() {
        folder_.write("click.fermata", scoreText(R"('objects': [{'id': 'c', 'kind': 'event',
            'start': 9, 'trigger': '/x', 'on_start': 'note_on 10 76 127'}])"));
        fermataSays(
            {"export", "click.fermata", "--take", "x.take", "--until", "500", "-o", "a.wav"});
        fermataSays({"export", "click.fermata", "-o", "b.wav"});
        const auto onsetOf = [](const QString& path) {
            const std::vector<int> peaks = loudnessOf(path);
            return std::ranges::find_if(peaks, [](int peak) { return peak > 0; }) - peaks.begin();
        };
        QVERIFY(onsetOf("a.wav") >= 70 && onsetOf("a.wav") <= 73);
        QVERIFY(onsetOf("b.wav") >= 9 && onsetOf("b.wav") <= 12);
    }

    void theCueSheetKeepsNamesAsText() {
        fermataSays({"export", "awkward.fermata", "-o", "cues.csv"});
        QCOMPARE(readIndependently("cues.csv").join('\n'),
                 "cue|id|name|trigger|written_ms|armed_ms|timeout_ms|starts|notes\n"
                 "1|cue|'=1+1|/x > 0.5|500|0||夜 <i>&amp; \"\\N|Wait, \"then\"\nbow\n"
                 "2|last|'007|go|1500|1400|||");

        Fermata fermata{{"export", "awkward.fermata", "--take", "x.take", "-o", "cues.csv"}};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.errors().contains("the take ends while \"last\" is waiting"));
        const QStringList rows = readIndependently("cues.csv");
        QVERIFY(rows[2].endsWith("|70|on its trigger") && rows[3].endsWith("||not reached"));
    }

    void pagesAndNetsKeepNamesAsText() {
        for (const char* file : {"a.svg", "a.pdf", "a.png", "a.dot", "a.pnml"}) {
            Fermata fermata{{"export", "awkward.fermata", "-o", file}};
            QCOMPARE(fermata.exitStatus(), 0);
            QCOMPARE(fermata.errors(), "");
        }
        const QString name = "<i>&amp; \"\\N";
        outputOf("dot", {"-Tsvg", "a.dot", "-o", "net.svg"});
        for (const char* file : {"a.svg", "net.svg", "a.pnml"})
            QVERIFY2(readIndependently(file).join("").contains(name), file);
        const QString printed = outputOf("pdftotext", {"a.pdf", "-"});
        for (const QString& text : {name, QString{"<b>R&D</b>"}, QString{"Wait, \"then\""}})
            QCOMPARE(excerpt(printed, text), text);
        QVERIFY(folder_.read("a.png").startsWith("\x89PNG"));
    }

    void theTokensOfTheNetRunFromPlayToDone() {
        fermataSays({"export", demo_, "-o", "demo.pnml"});
        const QStringList fired = readIndependently("demo.pnml");
        QCOMPARE(fired.back(), "marked: done");
        QCOMPARE(fired.filter(" on cc * 64").size(), 5);
        fermataSays({"export", demo_, "-o", "demo.dot"});
        QCOMPARE(outputOf("dot", {"-Tplain", "demo.dot"}).count("\nnode t"), fired.size() - 1);
    }

    void aLongPieceIsPrintedWhole() {
        QByteArrayList objects;
        for (int bar = 0; bar < 120; ++bar)
            objects
                << QByteArray{"{'id': 'boxN_', 'kind': 'texture', 'start': N000, 'duration': 999},"
                              "{'id': 'cueN_', 'kind': 'event', 'start': N000, 'trigger': 'go'}"}
                       .replace("N", QByteArray::number(bar + 1));
        folder_.write("bars.fermata", scoreText("'objects': [" + objects.join(',') + "]"));
        fermataSays({"export", "bars.fermata", "-o", "bars.pdf"});
        const QStringList sheets = outputOf("pdftotext", {"bars.pdf", "-"}).split('\f');
        const QStringList page = sheets.filter("As written");
        const QStringList cues = sheets.filter("Cue sheet");
        QVERIFY(page.size() > 1 && cues.size() > 1);
        for (int bar = 1; bar <= 120; ++bar) {
            QVERIFY(!page.filter(QString{"box%1_"}.arg(bar)).isEmpty());
            QCOMPARE(cues.filter(QString{"cue%1_"}.arg(bar)).size(), 1);
        }
    }

    void aLongExportShowsProgressAndCanBeCancelled() {
        folder_.write("old.wav", "the old file");
        const QStringList before = folder_.entries();
        Fermata fermata{{"export", "long.fermata", "-o", "old.wav"}};
        QVERIFY(fermata.complains("% done"));
        fermata.signal(SIGINT);
        QCOMPARE(fermata.exitStatus(), 1);
        QVERIFY(fermata.errors().contains("old.wav: not written: cancelled"));
        QCOMPARE(folder_.read("old.wav"), "the old file");
        QCOMPARE(folder_.entries(), before);
    }

    void aFullDiskIsAnError() {
        Program limited{"sh",
                        {"-c", R"(ulimit -f 100; exec "$0" export "$1" -o limited.wav)",
                         qEnvironmentVariable("FERMATA_BINARY"), demo_}};
        QCOMPARE(limited.exitStatus(), 1);
        QVERIFY(limited.errors().contains("limited.wav: cannot be written"));
        QVERIFY(folder_.entries().filter("limited").isEmpty());
    }

    void publicFilesImportAndPlay() {
        const QFileInfoList files = samples({"*.mid", "*.score", "*.scorejson"});
        if (files.isEmpty())
            QSKIP("FERMATA_SAMPLES names no folder of folders of MIDI files and ossia scores");
        for (const QFileInfo& file : files) {
            fermataSays({"import", file.filePath(), "-o", "sample.fermata"});
            const QString trace = fermataSays({"simulate", "sample.fermata", "--auto"});
            QVERIFY2(trace.endsWith("end score\n"), qPrintable(file.fileName()));
            if (file.suffix() == "mid")
                QCOMPARE(firstMismatch(notesIn(sendsIn(trace)),
                                       notesIn(readIndependently(file.filePath())), 0.51),
                         "");
        }
    }

private:
    ScratchFolder folder_;
    QString demo_ = sourcePath("scores/demo.fermata");

    void outputsStayDifferentInstrumentsInExports() {
        // Silencing channel 1 of the first output must not silence that of the second.
        folder_.write(
            "two.fermata",
            scoreText(R"('outputs': [{'name': 'a', 'midi': ''}, {'name': 'b', 'midi': ''}],
            'objects': [{'id': 't', 'kind': 'texture', 'start': 0, 'duration': 300,
                         'on_start': ['cc 1 7 0', 'b: note_on 1 60 127'], 'on_end': 'b: note_off 1 60 0'}])"));
        fermataSays({"export", "two.fermata", "-o", "two.wav"});
        QVERIFY(std::ranges::max(loudnessOf("two.wav")) > 500);

        fermataSays({"export", "two.fermata", "-o", "two.mid"});
        Fermata import{{"import", "two.mid", "-o", "again.fermata"}};
        QCOMPARE(import.exitStatus(), 0);
        const QString trace = fermataSays({"simulate", "again.fermata"});
        QVERIFY(trace.contains("port1: cc 1 7 0") && trace.contains("port2: note_on 1 60 127"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ExchangeTest)
#include "exchange_test.moc"
