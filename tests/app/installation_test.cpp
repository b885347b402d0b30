#include "tests/app/program.h"
#include "tests/app/readers.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QDir>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTest>

namespace fermata::test {
namespace {

QStringList capturesIn(const QString& text, const QString& pattern) {
    QStringList found;
    for (const auto& match :
         QRegularExpression{pattern, QRegularExpression::MultilineOption}.globalMatch(text))
        found << match.captured(1);
    found.sort();
    return found;
}

} // namespace

class InstallationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anInstallationCanBeMovedAndFindsItsExamples() {
        outputOf("cmake", {"--install", build_, "--prefix", folder_.path("first")});
        QVERIFY(QDir{}.rename(folder_.path("first"), folder_.path("ré installé")));
        checkInstallation(folder_.path("ré installé"));
    }

    void thePackageHoldsTheSameAndNamesWhatItNeeds() {
        if (QStandardPaths::findExecutable("dpkg-shlibdeps").isEmpty())
            QSKIP("this is not a Debian system");
        outputOf("cpack", {"--config", build_ + "/CPackConfig.cmake", "-B", folder_.path("deb")});
        const QString package =
            QDir{folder_.path("deb")}.entryInfoList({"fermata_*.deb"}).value(0).filePath();
        const QString needs = outputOf("dpkg-deb", {"--field", package, "Depends"});
        for (const char* name : {"libgecode", "libfluidsynth", "liblo7", "librtmidi",
                                 "libqt6widgets", "libqt6svg", "timgm6mb-soundfont"})
            QVERIFY2(needs.contains(name), name);
        outputOf("dpkg-deb", {"--extract", package, folder_.path("root")});
        checkInstallation(folder_.path("root/usr"));
    }

    void theManualPageAndTheHelpCoverEveryCommand() {
        Program groff{"groff",
                      {"-man", "-Tascii", "-P-cbou", "-ww", sourcePath("resources/fermata.1")}};
        QCOMPARE(groff.exitStatus(), 0);
        QCOMPARE(groff.errors(), "");
        const QString overview = fermataSays({"--help"}).section("Subcommands:", 1);
        const QStringList commands = capturesIn(overview.section("Examples:", 0, 0), "^  (\\w+)");
        QCOMPARE(commands.size(), 9);
        for (const QString& command : commands) {
            const QString help = fermataSays({command, "--help"});
            QVERIFY2(help.contains("Examples:\n  fermata " + command), qPrintable(command));
            QVERIFY2(groff.output().contains("\n       " + command), qPrintable(command));
            for (const QString& option : capturesIn(help, "(--[a-z-]+)"))
                QVERIFY2(groff.output().contains(option), qPrintable(option));
        }
    }

    void everyExampleFitsTheSchema() {
        for (const char* place : {"scores", "tests/engine/examples"}) {
            const QFileInfoList scores = QDir{sourcePath(place)}.entryInfoList({"*.fermata"});
            QVERIFY(scores.size() >= 10);
            for (const QFileInfo& score : scores)
                QCOMPARE(readIndependently(score.filePath()).join('\n'), "");
        }
    }

    void theSchemaAndTheReaderKnowTheSameKeys() {
        const QString score = sourcePath("tests/model/data/every_key.fermata");
        Fermata fermata{{"edit", score, "-o", folder_.path("copy.fermata")}};
        QCOMPARE(fermata.exitStatus(), 0);
        const QStringList unknown = capturesIn(fermata.errors(), "unknown key \"(\\w+)\"");
        const QStringList objections = readIndependently(score);
        QCOMPARE(unknown.size(), 5);
        QCOMPARE(objections.size(), unknown.size());
        QCOMPARE(capturesIn(objections.join('\n'), "'(\\w+)' was unexpected"), unknown);
    }

    void theSchemaRefusesWhatTheReaderDoes() {
        for (const char* object :
             {"'id': '1a', 'kind': 'event'", "'id': 'a', 'kind': 'box'",
              "'id': 'a', 'kind': 'event', 'start': -1", "'id': 'a', 'kind': 'texture'",
              "'id': 'a', 'kind': 'texture', 'duration': 5, 'process': {'type': 'agents'}",
              "'id': 'a', 'kind': 'texture', 'range': [1, 2, 3]"}) {
            const QString score = folder_.write(
                "bad.fermata", scoreText("'objects': [{" + QByteArray{object} + "}]"));
            QCOMPARE(Fermata({"simulate", score}).exitStatus(), 1);
            QVERIFY2(!readIndependently(score).isEmpty(), object);
        }
    }

    void aScoreMayNameItsSchema() {
        const QString score =
            folder_.write("named.fermata", scoreText("'$schema': 'here.json', 'objects': []"));
        Fermata fermata{{"edit", score, "-o", score}};
        QCOMPARE(fermata.exitStatus(), 0);
        QCOMPARE(fermata.errors(), "");
        QVERIFY(folder_.read("named.fermata").contains(R"("$schema": "here.json")"));
    }

private:
    static void checkInstallation(const QString& prefix) {
        const QString program = prefix + "/bin/fermata";
        const QStringList examples =
            outputOf(program, {"examples"}).split('\n', Qt::SkipEmptyParts);
        QCOMPARE(examples.filter(prefix + "/share/fermata/"), examples);
        for (const char* name : {"/demo.fermata", "/ccfomi.agents", "/fermata.pd", "/fermata.scd",
                                 "/fermata.maxpat", "/vamp.ready.take"})
            QCOMPARE(examples.filter(name).size(), 1);
        for (const char* name : {"fermata/fermata.schema.json", "man/man1/fermata.1",
                                 "icons/hicolor/scalable/apps/fermata.svg", "doc/fermata/README.md",
                                 "doc/fermata/docs/images/editor.png"})
            QVERIFY2(QFile::exists(prefix + "/share/" + name) ||
                         QFile::exists(prefix + "/share/" + name + ".gz"),
                     name);
        QCOMPARE(
            outputOf("desktop-file-validate", {prefix + "/share/applications/fermata.desktop"}),
            "");
        outputOf("update-mime-database", {prefix + "/share/mime"});
        QVERIFY(QFile::exists(prefix + "/share/mime/application/x-fermata.xml"));

        OscPeer peer;
        outputOf(program, {"play", "demo", "--auto", "--speed", "10", "--from", "48000", "--osc-in",
                           freeAddress(), "--osc-out", peer.address()});
        QVERIFY(peer.receives("/lanterns/cue 5"));
        QVERIFY(outputOf(program, {"run", "greater"}).contains("unit 0"));
    }

    ScratchFolder folder_;
    QString build_ = qEnvironmentVariable("FERMATA_BUILD");
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::InstallationTest)
#include "installation_test.moc"
