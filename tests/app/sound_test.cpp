#include "tests/app/jack_fixtures.h"
#include "tests/app/readers.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QTest>

#include <algorithm>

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
    Program play(const QString& driver, const QStringList& options = {}) {
        QProcessEnvironment environment;
        environment.insert("FERMATA_AUDIO", driver);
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
