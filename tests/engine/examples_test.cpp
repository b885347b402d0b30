#include "model/file/score_file.h"
#include "tests/engine/rehearsal.h"

#include <QDir>
#include <QTest>

namespace fermata::test {
namespace {

PerformanceOptions optionsIn(const QStringList& take) {
    const QStringList words = take.filter("#:").join(' ').split(' ');
    PerformanceOptions options{.automatic = words.contains("--auto")};
    if (const qsizetype flag = words.indexOf("--as"); flag >= 0)
        options.version = words[flag + 1].toStdString();
    return options;
}

} // namespace

/// Each `SCORE.CASE.take` is played against `SCORE.fermata`. In a take, `#= words` must be in some
/// line of the trace, `#! words` in none, and `#:` gives options.
class ExamplesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachTakeGivesItsTrace_data() {
        QTest::addColumn<QString>("path");
        for (const QString folder : {"/tests/engine/examples", "/scores/takes"}) {
            const auto takes =
                QDir{qEnvironmentVariable("FERMATA_SOURCE") + folder}.entryInfoList({"*.take"});
            QVERIFY(!takes.isEmpty());
            for (const QFileInfo& take : takes)
                QTest::newRow(qPrintable(take.dir().dirName() + "/" + take.fileName()))
                    << take.filePath();
        }
    }

    void eachTakeGivesItsTrace() {
        QFETCH(QString, path);
        QFile file{path};
        QVERIFY(file.open(QFile::ReadOnly));
        const QString take = file.readAll();
        const QFileInfo info{path};
        QDir folder = info.dir();
        if (folder.dirName() == "takes")
            folder.cdUp();
        const auto loaded = loadScore(folder.filePath(info.baseName() + ".fermata").toStdString());
        QVERIFY(loaded);
        QCOMPARE(loaded->warnings, std::vector<std::string>{});

        const QStringList lines = take.split('\n');
        const Transcript transcript = rehearse(loaded->score, take.toStdString(), optionsIn(lines));
        const QStringList trace = transcript.text().split('\n');
        for (const QString& line : lines) {
            const auto holds = [&](const QString& printed) {
                return (' ' + printed + ' ').contains(' ' + line.mid(3) + ' ');
            };
            if (line.startsWith("#=") || line.startsWith("#!"))
                QVERIFY2(
                    std::ranges::any_of(trace, holds) == line.startsWith("#="),
                    qPrintable(line + "\n" +
                               transcript.about("trigger|timeout|change|refused|end|waiting")));
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ExamplesTest)
#include "examples_test.moc"
