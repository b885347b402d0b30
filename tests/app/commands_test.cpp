#include "tests/app/program.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/shapes.h"
#include "tests/model/wording.h"

#include <QDir>
#include <QJsonDocument>
#include <QTest>

#include <csignal>

namespace fermata::test {

class CommandsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        QVERIFY(QDir::setCurrent(folder_.path({})));
        folder_.write("a.fermata", scoreText(R"('objects': [
            {'id': 'cue', 'kind': 'event', 'start': 100, 'trigger': '/pedal'},
            {'id': 'bell', 'kind': 'texture', 'start': 100, 'duration': 50, 'on_start': '/bell'}],
            'relations': [['cue', 'meets', 'bell']], 'versions': {'solo': ['cue']})"));
        folder_.write("broken.fermata", "{\"fermata\": 1,\n\"objects\": [{\"id\": 5}]}");
        folder_.write("odd.fermata", scoreText("'objects': [], 'titel': 'x'"));
        folder_.write("port.fermata", scoreText("'objects': [], 'inputs': {'osc': 'x:y'}, "
                                                "'outputs': {'osc': 'x:y'}"));
        folder_.write("vamp.fermata", scoreText(R"('objects': [{'id': 'v', 'kind': 'texture',
            'duration': 2000000000, 'loop': 1, 'process': {'type': 'notes', 'notes': [[0, 1, 1, 1, 1]]}}])"));
        folder_.write("a.take", "# played with: --speed 2\n12.5 /pedal\n");
        folder_.write("broken.take", "5 go\nsoon go\n");
    }

    void cleanupTestCase() { QDir::setCurrent(QDir::rootPath()); }

    void answers_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("text");
        const auto row = [](const char* arguments, int status, const char* text) {
            QTest::newRow(arguments) << status << text;
        };
        row("--help", 0, "simulate");
        row("--version", 0, "fermata 0.");
        row("play --help", 0, "Enter is GO");
        row("ports", 0, "ALSA");
        row("simulate a.fermata", 0, "0 waiting cue\n");
        row("simulate a.fermata --auto", 0, "100 send bell /bell\n");
        row("simulate a.fermata --as solo --from 120", 0, "30 end bell\n");
        row("simulate a.fermata --take a.take", 0, "37.5 end bell\n");
        row("simulate a.fermata --take a.take --speed 1", 0, "62.5 end bell\n");

        row("check a.fermata", 0, "Nothing can go wrong");
        row("check a.fermata --json", 0, R"({"findings": [)");
        row("check broken.fermata", 1, R"(broken.fermata: line 2: "id" must be text)");
        row("check a.fermata --limit soon", 2, "--limit");

        row("a.fermata", 1, "the editor needs a display");
        row("play none.fermata", 1, "fermata: none.fermata: cannot be read: No such file");
        row("play port.fermata", 1,
            R"(port.fermata: OSC input x:y cannot be opened: "x:y" is not)");
        row("simulate broken.fermata", 1, R"(broken.fermata: line 2: "id" must be text)");
        row("simulate .", 1, "it is a folder");
        row("simulate a.fermata --take broken.take", 1, "broken.take: line 2: ");
        row("simulate a.fermata --as sole", 1, R"(no version "sole" (did you mean "solo"?))");
        row("simulate a.fermata --from 999", 1, "the score ends at 150 ms");
        row(R"(edit a.fermata "plase bell 5" -o b.fermata)", 1, R"(did you mean "place")");
        row(R"(edit a.fermata "place bell 5" "bell before cue" -o b.fermata)", 1, "cue meets bell");
        row("edit a.fermata -o no/b.fermata", 1, "no/b.fermata: cannot be written");

        row("simulat a.fermata", 2, R"(did you mean "simulate")");
        row("a.fermata ports", 2, "the command comes first");
        row("ports --all", 2, "--all");
        row("play", 2, "score is required");
        row("play a.fermata --osc-in 70000", 2, "a port from 1 to 65535");
        row("play a.fermata --standby --record b.take", 2, "excludes");
        row("simulate a.fermata --speed 11", 2, "--speed: a speed is a number from 0.1 to 10");
        row("simulate a.fermata --until soon", 2, "--until");
        row("edit a.fermata", 2, "--output is required");
    }

    void anErrorOfCheckFailsItAndComesWithATakeThatShowsIt() {
        const QString score =
            qEnvironmentVariable("FERMATA_SOURCE") + "/tests/engine/examples/freeze.fermata";
        Fermata check{{"check", score, "--json"}};
        QCOMPARE(check.exitStatus(), 1);
        const QJsonValue finding = QJsonDocument::fromJson(check.output().toUtf8())["findings"][0];
        QCOMPARE(finding["code"].toString(), "freeze");
        folder_.write("witness.take", finding["take"].toString().toUtf8());
        Fermata simulate{{"simulate", score, "--take", "witness.take"}};
        QVERIFY(simulate.prints("muted B"));
    }

    void answers() {
        QFETCH(int, status);
        QFETCH(QString, text);
        const QStringList files = folder_.entries();
        Fermata fermata{QProcess::splitCommand(QString::fromUtf8(QTest::currentDataTag()))};
        QCOMPARE(fermata.exitStatus(), status);
        QCOMPARE(excerpt(status == 0 ? fermata.output() : fermata.errors(), text), text);
        QCOMPARE(status == 0 ? fermata.errors() : fermata.output(), "");
        QCOMPARE(folder_.entries(), files);
    }

    void warnsWithoutFailing() {
        Fermata fermata{{"simulate", "odd.fermata"}};
        QCOMPARE(fermata.exitStatus(), 0);
        QCOMPARE(fermata.output(), "0 start score\n0 end score\n");
        QCOMPARE(fermata.errors(), "fermata: warning: odd.fermata: line 1: unknown key \"titel\" "
                                   "(did you mean \"title\"?)\n");
    }

    void aStrayByteInATakeSpoilsNoAccentAndIsReported() {
        folder_.write("stray.take", "5 /fermata/fire été\n# \xE9\n");
        Fermata fermata{{"simulate", "a.fermata", "--take", "stray.take"}};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.output().contains("5 ignored - /fermata/fire été\n"));
        QVERIFY(fermata.errors().contains("warning: stray.take: line 2 is not UTF-8"));
    }

    void simulatesUntilATime() {
        Fermata fermata{{"simulate", "a.fermata", "--auto", "--until", "100"}};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.output().endsWith("100 send bell /bell\n"));
    }

    void savesItsEdits() {
        Fermata fermata{{"edit", "a.fermata", "place bell 700", "-o", "later.fermata"}};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(folder_.read("later.fermata").contains(R"("kind": "event", "start": 700)"));
    }

    void aSimulationEndsWithItsReader() {
        Program shell{
            "bash",
            {"-o", "pipefail", "-c", R"("$FERMATA_BINARY" simulate vamp.fermata | head -1)"}};
        QCOMPARE(shell.exitStatus(), 0);
        QCOMPARE(shell.output() + shell.errors(), "0 start score\n");
    }

    void aFullDiskIsAFault() {
        Program shell{"sh", {"-c", R"(exec "$FERMATA_BINARY" simulate a.fermata >/dev/full)"}};
        QCOMPARE(shell.exitStatus(), 1);
        QVERIFY(shell.errors().contains("the trace cannot be written"));
    }

private:
    ScratchFolder folder_;

    void checkCountsALongListOfLikeFindings() {
        folder_.write("muted.fermata", fileOfCrowd(Crowd::MutedVoices, 100).c_str());
        Fermata check{{"check", "muted.fermata", "--limit", "500"}};
        QCOMPARE(check.exitStatus(), 1);
        QCOMPARE(check.output().count("note (conflict)"), 51);
        QVERIFY(check.output().contains("And 42 more like these"));
    }

    void ctrlCEndsACheckWithWhatIsLeftOpen() {
        folder_.write("slow.fermata", fileOfCrowd(Crowd::IdleReactions, 5000).c_str());
        Fermata check{{"check", "slow.fermata", "--limit", "500"}};
        QVERIFY(check.complains("checking"));
        check.signal(SIGINT);
        QCOMPARE(check.exitStatus(), 130);
        QVERIFY(check.output().contains("Left open"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::CommandsTest)
#include "commands_test.moc"
