// Each file in `outputs` is a command, and all that release 697bc8f gave for it in `files`. They
// are never regenerated: a difference is a break with that release. The takes of `duet.fermata`
// were recorded live by it.
//
// Where that release left out something that it should have sent, `NAME.added` has the lines.

#include "tests/model/scratch_folder.h"

#include <QDir>
#include <QProcess>
#include <QTest>

using namespace fermata::test;

namespace {

QByteArray hexLines(const QByteArray& bytes) {
    constexpr qsizetype bytesInALine = 32;
    QByteArray lines;
    for (qsizetype at = 0; at < bytes.size(); at += bytesInALine)
        lines += bytes.mid(at, bytesInALine).toHex(' ') + '\n';
    return lines;
}

QByteArray section(const QByteArray& title, const QByteArray& text) {
    return text.isEmpty() ? text : "-- " + title + '\n' + text;
}

/// Runs a command, in which `OUT.EXTENSION` stands for a file to write.
QByteArray transcriptOf(const QByteArray& command) {
    const ScratchFolder folder;
    QStringList arguments = QProcess::splitCommand(QString::fromUtf8(command)).mid(1);
    QString written;
    for (QString& argument : arguments)
        if (argument.startsWith("OUT."))
            argument = folder.path(written = argument);

    QProcess fermata;
    fermata.setWorkingDirectory(sourcePath("tests/release/files"));
    fermata.start(qEnvironmentVariable("FERMATA_BINARY"), arguments);
    const bool hasExited =
        fermata.waitForFinished(-1) && fermata.exitStatus() == QProcess::NormalExit;
    const QByteArray file = written.isEmpty() ? QByteArray{} : folder.read(written);
    return command + "\n-- exit status " + QByteArray::number(hasExited ? fermata.exitCode() : -1) +
           '\n' + section("standard output", fermata.readAllStandardOutput()) +
           section("standard error", fermata.readAllStandardError()) +
           section("written file", written.endsWith(".mid") ? hexLines(file) : file);
}

} // namespace

class OutputsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void isAsReleased_data() {
        QTest::addColumn<QString>("path");
        const QFileInfoList files =
            QDir{sourcePath("tests/release/outputs")}.entryInfoList({"*.txt"});
        QVERIFY(!files.empty());
        for (const QFileInfo& file : files)
            QTest::newRow(qPrintable(file.baseName())) << file.filePath();
    }
    void isAsReleased() {
        QFETCH(QString, path);
        QFile file{path};
        QVERIFY(file.open(QFile::ReadOnly));
        const QByteArrayList released = file.readAll().split('\n');
        QByteArrayList present = transcriptOf(released.front()).split('\n');
        if (QFile added{path.chopped(3) + "added"}; added.open(QFile::ReadOnly))
            for (const QByteArray& line : added.readAll().trimmed().split('\n'))
                QVERIFY2(line.startsWith('#') || present.removeOne(line), line.constData());
        for (qsizetype line = 0; line < std::min(present.size(), released.size()); ++line)
            QCOMPARE(present[line], released[line]);
        QCOMPARE(present.size(), released.size());
    }
};

QTEST_GUILESS_MAIN(OutputsTest)
#include "outputs_test.moc"
