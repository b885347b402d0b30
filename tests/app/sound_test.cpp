#include "tests/app/jack_fixtures.h"
#include "tests/app/readers.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QStandardPaths>
#include <QTest>

#include <algorithm>
#include <csignal>

namespace fermata::test {

class SoundTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase() {
        score_ = folder_.write("organ.fermata", scoreText(R"('objects': [
            {'id': 'organ', 'kind': 'texture', 'start': 0, 'duration': 10, 'range': [1, null],
             'on_start': ['program 1 19', 'note_on 1 60 120', 'note_on 1 67 120', '/on']},
            {'id': 'end', 'kind': 'event', 'start': 10, 'trigger': 'go'}],
            'relations': [['organ', 'meets', 'end']])"));
    }

    void aScoreWithNoOutputIsHeardAndKeepsItsVirtualPort() {
        const DummyJackServer server;
        Program fermata = play("");
        QVERIFY(fermata.prints("armed end"));
        const QString recording = folder_.path("heard.wav");
        outputOf("jack_rec", {"-f", recording, "-d", "1", "Fermata preview:left"});
        QVERIFY(std::ranges::max(loudnessOf(recording)) > 1000);
        JackDevice synth{"Synth"};
        QVERIFY(synth.listenTo("Fermata-out:Fermata"));
        fermata.type("stop");
        QVERIFY(synth.receives("80 3c 00"));
        QCOMPARE(fermata.exitStatus(), 0);
        QCOMPARE(fermata.errors(), "");
    }

    void followsAJackServerThatStartsLateAndRestarts() {
        Program fermata = play("jack", {"--midi-out", "preview"});
        QVERIFY(fermata.complains("is silent"));
        for (int round = 1; round <= 2; ++round) {
            std::optional<DummyJackServer> server{std::in_place};
            QVERIFY(fermata.complains("sounds on the preview synthesizer", round));
            fermata.type("from 0");
            QVERIFY(fermata.prints("armed end", round + 1));
            const QString recording = folder_.path("again.wav");
            outputOf("jack_rec", {"-f", recording, "-d", "1", "Fermata preview:left"});
            QVERIFY(std::ranges::max(loudnessOf(recording)) > 1000);
            server.reset();
            QVERIFY(fermata.complains("jack has stopped", round));
        }
        for (const QString& line : fermata.errors().split('\n', Qt::SkipEmptyParts))
            QVERIFY2(line.startsWith("fermata: "), qPrintable(line));
    }

    void followsAPulseAudioServerThatStartsLateAndRestarts() {
        if (QStandardPaths::findExecutable("pulseaudio").isEmpty())
            QSKIP("PulseAudio is not installed.");
        QProcessEnvironment own;
        for (const char* variable : {"HOME", "XDG_CONFIG_HOME", "PULSE_RUNTIME_PATH"})
            own.insert(variable, folder_.path(""));
        const QString socket = folder_.path("pulse.socket");
        Program fermata = play("pulseaudio", {}, "unix:" + socket);
        QVERIFY(fermata.complains("is silent"));
        for (int round = 1; round <= 2; ++round) {
            Program server{"pulseaudio",
                           {"-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
                            "-L", "module-null-sink norewinds=1", "-L",
                            "module-native-protocol-unix auth-anonymous=1 socket=" + socket},
                           own};
            QVERIFY(fermata.complains("sounds on the preview synthesizer", round));
            server.signal(SIGKILL);
            QVERIFY(fermata.complains("the preview synthesizer is silent", round + 1));
        }
    }

    void aChosenDeviceTakesItsPlace() {
        const DummyJackServer server;
        const JackDevice synth{"Synth"};
        Program fermata = play("", {"--midi-out", "synth"});
        QVERIFY(synth.receives("90 3c 78"));
        QVERIFY(!outputOf("jack_lsp", {}).contains("preview"));
    }

    void saysOnceWhyItIsSilentAndPlaysOn_data() {
        QTest::addColumn<QStringList>("options");
        QTest::newRow("silent: the driver \"jack\" cannot be opened") << QStringList{};
        QTest::newRow("\"preview\" is silent: the driver") << QStringList{"--midi-out", "preview"};
        QTest::newRow("none.sf2: there is no such") << QStringList{"--soundfont", "none.sf2"};
    }

    void saysOnceWhyItIsSilentAndPlaysOn() {
        QFETCH(QStringList, options);
        Program fermata = play("jack", options);
        QVERIFY(fermata.complains(QTest::currentDataTag()) && fermata.prints("armed end"));
        fermata.type("from 0");
        QVERIFY(fermata.prints("armed end", 2));
        fermata.type("go");
        QCOMPARE(fermata.exitStatus(), 0);
        QCOMPARE(fermata.errors().count("is silent"), 1);
    }

private:
    Program play(const QString& driver, const QStringList& options = {},
                 const QString& pulseServer = "unix:/dev/null") {
        QProcessEnvironment environment;
        environment.insert("FERMATA_AUDIO", driver);
        environment.insert("PULSE_SERVER", pulseServer);
        return {
            qEnvironmentVariable("FERMATA_BINARY"),
            QStringList{"play", score_, "--osc-in", freeAddress(), "--osc-out", peer_.address()} +
                options,
            environment};
    }

    ScratchFolder folder_;
    OscPeer peer_;
    QString score_;
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::SoundTest)
#include "sound_test.moc"
