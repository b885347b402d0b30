#include "tests/app/program.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QDir>
#include <QTest>

#include <csignal>

namespace fermata::test {
namespace {

/// A drone under three cues. With no guard, a test may press as fast as it likes.
constexpr const char* threeCues = R"('guard': 0, 'announce': true, 'objects': [
    {'id': 'drone', 'kind': 'texture', 'start': 0, 'duration': 30, 'range': [1, null], 'on_start': '/drone on', 'on_end': '/drone off'},
    {'id': 'one', 'kind': 'event', 'start': 10, 'trigger': '/pedal', 'on_start': '/level 1'},
    {'id': 'two', 'kind': 'event', 'start': 20, 'trigger': '/pedal', 'on_start': '/level 2'},
    {'id': 'last', 'kind': 'event', 'start': 30, 'trigger': '/pedal'}],
    'relations': [['one', 'before', 'two'], ['two', 'before', 'last'], ['drone', 'meets', 'last']])";

/// A score, and the ports that it is played on.
struct PlayFixture {
    QStringList play(const QStringList& options = {}) const {
        return QStringList{"play", score, "--osc-in", input, "--osc-out", peer.address()} + options;
    }
    void send(const QString& message) const { sendOsc(input, message); }

    void writeScript(const QString& name, const QString& text) const {
        QDir{}.mkpath(QFileInfo{folder.path(name)}.path());
        QFile::setPermissions(folder.write(name, "#!/bin/sh\n" + text.toUtf8()),
                              QFile::ReadOwner | QFile::ExeOwner);
    }

    ScratchFolder folder;
    QString score = folder.write("Étude 夜.fermata", scoreText(threeCues));
    OscPeer peer;
    QString input = freeAddress();
};

} // namespace

class PlayTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void enterIsGo() {
        PlayFixture fixture;
        Fermata fermata{fixture.play()};
        QVERIFY(fermata.prints("armed one"));
        fermata.type("");
        QVERIFY(fixture.peer.receives("/level 1"));
        fermata.type("pedal");
        QVERIFY(fermata.complains("The commands are"));
        fermata.type("/pedal");
        QVERIFY(fermata.prints("trigger two") && fermata.prints("armed last"));
        fermata.type("fire last");
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.output().endsWith("send last /fermata/fired last last trigger\n"));
    }

    void enterTwiceIsOneCueAndUndoTakesItBack() {
        PlayFixture fixture;
        fixture.folder.write("Étude 夜.fermata",
                             scoreText(QByteArray{"'key_guard': 60000, "} + threeCues));
        const QString take = fixture.folder.path("keys.take");
        Fermata fermata{fixture.play({"--record", take})};
        QVERIFY(fermata.prints("armed one"));
        fermata.type("");
        QVERIFY(fermata.prints("armed two"));
        fermata.type("");
        QVERIFY(fermata.complains("Enter was ignored: a second GO from the keyboard"));
        fermata.type("go");
        QVERIFY(fermata.prints("armed last"));
        fermata.type("u");
        QVERIFY(fermata.prints("undone two") && fermata.prints("armed two", 2));
        fermata.type("stop");
        QCOMPARE(fermata.exitStatus(), 0);
        QCOMPARE(fermata.output().count(" trigger "), 2);

        Fermata replay{{"simulate", fixture.score, "--take", take}};
        QCOMPARE(replay.exitStatus(), 0);
        QCOMPARE(replay.output().split('\n'), fermata.output().split('\n'));
    }

    void recordingOverATakeKeepsIt() {
        PlayFixture fixture;
        const QByteArray old = "1 /pedal\n";
        const QString take = fixture.folder.write("monday.take", old);
        Fermata again{fixture.play({"--auto", "--record", take})};
        QCOMPARE(again.exitStatus(), 0);
        QVERIFY(again.errors().contains("monday.1.take: the earlier take is kept"));
        QCOMPARE(fixture.folder.read("monday.1.take"), old);

        const QByteArray second = fixture.folder.read("monday.take");
        Fermata resumed{
            fixture.play({"--resume", fixture.folder.path("monday.1.take"), "--record", take})};
        QVERIFY(resumed.prints("resumed -"));
        QCOMPARE(fixture.folder.read("monday.2.take"), second);
        QVERIFY(fixture.folder.read("monday.take").startsWith(old));
    }

    void aDiskThatFillsStopsNeitherTheMusicNorTheTakeFromOpening() {
        PlayFixture fixture;
        const QString take = fixture.folder.path("full.take");
        Program shell{"sh", QStringList{"-c", R"(ulimit -f 1; exec "$FERMATA_BINARY" "$@")", "sh"} +
                                fixture.play({"--record", take})};
        QVERIFY(shell.prints("armed one"));
        shell.type("go\n/" + QString{"long"}.repeated(500));
        QVERIFY(shell.complains("the take cannot be written: File too large"));
        shell.type("fire two");
        QVERIFY(fixture.peer.receives("/level 2"));
        shell.type("stop");
        QCOMPARE(shell.exitStatus(), 1);

        Fermata replay{{"simulate", fixture.score, "--take", take}};
        QCOMPARE(replay.exitStatus(), 0);
        QVERIFY(replay.errors().contains("line 4 is cut short, and was left out"));
        QVERIFY(replay.output().contains("trigger one"));
        Fermata resumed{fixture.play({"--resume", take})};
        QVERIFY(resumed.complains("line 4 is cut short") && resumed.prints("resumed -"));
    }

    void anInterruptionEndsTheOpenBoxes() {
        PlayFixture fixture;
        Fermata fermata{fixture.play()};
        QVERIFY(fixture.peer.receives("/drone on"));
        fermata.signal(SIGTSTP); // Ctrl+Z must not freeze it.
        fermata.signal(SIGINT);
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fixture.peer.receives("/drone off"));
        QVERIFY(fermata.output().endsWith(" end score\n"));
    }

    void aRemoteControlledPerformanceReplaysFromItsTake() {
        PlayFixture fixture;
        const QString take = fixture.folder.path("remote.take");
        Fermata fermata{fixture.play({"--record", take, "--speed", "0.5"})};
        QVERIFY(fixture.peer.receives("/fermata/armed one one"));
        const std::vector<std::pair<QString, QString>> dialogue{
            {"/fermata/go", "trigger one"},
            {"/fermata/pause", "paused -"},
            {"/pedal", "ignored - /pedal"},
            {"/fermata/play", "resumed -"},
            {"/fermata/speed 1.5", "speed - 1.5"},
            {"/pedal 1.0", "trigger two"},
            {"/fermata/edit mkbox extra 5", "change - mkbox extra 5"},
            {"/fermata/edit \"remove one\"", "refused -"},
            {"/fermata/back", "jumped - 20"},
            {"/fermata/from 0", "jumped - 0"},
            {"/fermata/panic", "stopped - panic"}};
        for (const auto& [command, answer] : dialogue) {
            fixture.send(command);
            QVERIFY2(fermata.prints(answer), qPrintable(command));
        }
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fixture.peer.receives("/level 1", 2));
        QVERIFY(fixture.peer.receives("/fermata/fired two two trigger"));
        QCOMPARE(fixture.folder.read("Étude 夜.fermata"), scoreText(threeCues));

        Fermata replay{{"simulate", fixture.score, "--take", take}};
        QCOMPARE(replay.exitStatus(), 0);
        QCOMPARE(replay.output().split('\n'), fermata.output().split('\n'));
    }

    void aTakeOutlivesAKill() {
        PlayFixture fixture;
        Fermata fermata{fixture.play({"--record", fixture.folder.path("cut.take")})};
        QVERIFY(fermata.prints("armed one"));
        fixture.send("/pedal");
        QVERIFY(fermata.prints("trigger one"));
        fermata.signal(SIGKILL);
        QCOMPARE(fermata.exitStatus(), -1);
        QVERIFY(fixture.folder.read("cut.take").endsWith(" /pedal\n"));
    }

    void standsByBetweenPerformances() {
        PlayFixture fixture;
        Fermata fermata{fixture.play({"--standby"})};
        QVERIFY(fermata.complains("Standing by"));
        fixture.send("/fermata/go");
        QVERIFY(fermata.complains("/fermata/go was ignored: nothing is playing"));
        fixture.send("/fermata/strat");
        QVERIFY(fermata.prints("0 ignored - /fermata/strat\n"));
        QVERIFY(fermata.complains("warning: the computer may go to sleep"));
        fixture.send("/fermata/edit rename last finale");
        fixture.send("/fermata/from 99");
        QVERIFY(fermata.complains("/fermata/from 99: cannot start from 99 ms"));
        QCOMPARE(fixture.peer.messages(), QStringList{});

        fixture.send("/fermata/play");
        QVERIFY(fermata.prints("armed one"));
        fixture.send("/fermata/from 30");
        QVERIFY(fermata.prints("armed finale"));
        fixture.send("/fermata/stop");
        fixture.send("/fermata/back");
        QVERIFY(fermata.prints("\n0 armed two"));
        fermata.signal(SIGTERM);
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fixture.peer.receives("/drone off", 3));
    }

    void standingByWarnsOfTheScoresErrors() {
        PlayFixture fixture;
        fixture.folder.write(
            "Étude 夜.fermata",
            scoreText(QByteArray{"'properties': ['always not started(two)'], "} + threeCues));
        Fermata fermata{fixture.play({"--standby"})};
        QVERIFY(fermata.complains("warning: check has found 1 error. "));
    }

    void aTakenPortIsAFaultAndSparesTheOldTake() {
        PlayFixture fixture;
        const OscPeer rival;
        fixture.input = rival.address();
        Fermata fermata{fixture.play({"--record", fixture.folder.write("old.take", "5 go\n")})};
        QCOMPARE(fermata.exitStatus(), 1);
        QVERIFY(
            fermata.errors().contains(rival.address() + " cannot be opened: the port is taken"));
        QCOMPARE(fixture.peer.messages(), QStringList{});
        QCOMPARE(fixture.folder.read("old.take"), "5 go\n");
    }

    void refusesATakeThatItCannotOrMustNotWrite() {
        const PlayFixture fixture;
        for (const QString& take : {fixture.score, fixture.folder.path("no/such.take")}) {
            Fermata fermata{fixture.play({"--record", take})};
            QCOMPARE(fermata.exitStatus(), 1);
            QVERIFY(fermata.errors().startsWith("fermata: " + take + ": the take "));
            QCOMPARE(fermata.output(), "");
        }
        QCOMPARE(fixture.folder.read("Étude 夜.fermata"), scoreText(threeCues));
    }

    void anOscScoreNeedsNoMidiAndNoKeyboard() {
        PlayFixture fixture;
        Program shell{"sh", QStringList{"-c", R"(exec "$FERMATA_BINARY" "$@" <&-)", "sh"} +
                                fixture.play({"--auto"})};
        QCOMPARE(shell.exitStatus(), 0);
        QCOMPARE(shell.errors(), "");
        QVERIFY(fixture.peer.receives("/drone off"));
        QCOMPARE(fixture.peer.messages(),
                 (QStringList{"/drone on", "/level 1", "/level 2", "/drone off"}));
    }

    /// In a copy of the project whose build does nothing, and whose program is the one under test,
    /// sped up and on the test's ports.
    void withNoDisplayDevRunPerformsTheDemoUnattended() {
        PlayFixture fixture;
        for (const char* tool : {"cmake", "dpkg-query", "apt-get", "sudo"})
            fixture.writeScript(QString{"tools/"} + tool, {});
        fixture.writeScript(
            "build/bin/fermata",
            QString{R"(exec "$FERMATA_BINARY" "$@" --speed 10 --osc-in %1 --osc-out %2)"}.arg(
                fixture.input, fixture.peer.address()));
        QVERIFY(QFile::copy(sourcePath("dev"), fixture.folder.path("dev")));
        QVERIFY(QFile::link(sourcePath("scores"), fixture.folder.path("scores")));
        QProcessEnvironment tools;
        tools.insert("PATH", fixture.folder.path("tools") + ':' + qEnvironmentVariable("PATH"));

        Program dev{fixture.folder.path("dev"), {"run"}, tools};
        QCOMPARE(dev.exitStatus(), 0);
        QVERIFY(dev.errors().contains("no display"));
        QVERIFY(dev.output().contains(" timeout ") && dev.output().endsWith(" end score\n"));
        QVERIFY(fixture.peer.receives("/lanterns/light 0.0"));

        Fermata simulation{{"simulate", sourcePath("scores/demo.fermata"), "--speed", "10"}};
        QCOMPARE(simulation.exitStatus(), 0);
        QCOMPARE(dev.output().split('\n'), simulation.output().split('\n'));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PlayTest)
#include "play_test.moc"
