#include "tests/app/jack_fixtures.h"
#include "tests/app/readers.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QTest>

#include <csignal>

namespace fermata::test {
namespace {

/// Prints the OSC that it gets, and answers `/ask` with `/pedal 1`.
constexpr const char* answeringPatch = R"(#N canvas 0 0 400 400 10;
#X obj 0 0 loadbang;
#X msg 0 30 connect 127.0.0.1 %2;
#X obj 0 300 netsend -u -b;
#X obj 150 60 netreceive -u -b;
#X obj 150 90 oscparse;
#X obj 150 120 list trim;
#X obj 150 150 route ask;
#X msg 150 180 1;
#X obj 150 210 oscformat pedal;
#X obj 250 150 print got;
#X msg 150 30 listen %1 127.0.0.1 \; said ready;
#X obj 300 0 r said;
#X obj 300 30 print is;
#X connect 0 0 1 0;
#X connect 0 0 10 0;
#X connect 1 0 2 0;
#X connect 10 0 3 0;
#X connect 3 0 4 0;
#X connect 4 0 5 0;
#X connect 5 0 6 0;
#X connect 5 0 9 0;
#X connect 6 0 7 0;
#X connect 7 0 8 0;
#X connect 8 0 2 0;
#X connect 11 0 12 0;
)";

/// Two boxes hold middle C under the sustain pedal. Each of two cues then plays a note.
constexpr const char* pedalPiece = R"('guard': 0, 'objects': [
    {'id': 'hold', 'kind': 'texture', 'start': 0, 'duration': 10, 'range': [1, null],
     'on_start': ['cc 1 64 127', 'note_on 1 60 100']},
    {'id': 'twin', 'kind': 'texture', 'start': 0, 'duration': 10, 'range': [1, null],
     'process': {'type': 'notes', 'notes': [[0, 9000000, 60, 101, 1]]}},
    {'id': 'one', 'kind': 'event', 'start': 5, 'trigger': 'cc * 64', 'on_start': 'note_on 2 1 1'},
    {'id': 'two', 'kind': 'event', 'start': 10, 'trigger': 'cc * 64', 'on_start': 'note_on 2 2 2'}],
    'relations': [['one', 'before', 'two'], ['hold', 'meets', 'two'], ['twin', 'meets', 'two']],
    'remote': {'trigger': 'note_on * 21', 'do': 'panic'})";

} // namespace

class PeersTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void pureDataHearsOscAndSendsATriggerBack() {
        const QString toPd = freeAddress();
        const QString fromPd = freeAddress();
        const QString patch =
            QString{answeringPatch}.arg(toPd.section(':', 1), fromPd.section(':', 1));
        Program pd{"pd",
                   {"-nogui", "-noaudio", "-nomidi", "-noprefs", "-nrt", "-stderr",
                    folder_.write("answer.pd", patch.toUtf8())}};
        QVERIFY(pd.complains("is: ready"));

        const QString score = folder_.write("ask.fermata", scoreText(R"('objects': [
            {'id': 'ask', 'kind': 'event', 'start': 0, 'on_start': '/ask 440 0.5 saw'},
            {'id': 'cue', 'kind': 'event', 'start': 9, 'trigger': '/pedal', 'on_start': '/thanks 1'}])"));
        Fermata fermata{{"play", score, "--osc-in", fromPd, "--osc-out", toPd}};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.output().contains("trigger cue"));
        QVERIFY(pd.complains("got: ask 440 0.5 saw"));
        QVERIFY(pd.complains("got: thanks 1"));
    }

    void aPedalAndNotesCrossJackAndTheTakeReplays() {
        const DummyJackServer server;
        JackDevice pedal{"FCB1010"};
        const JackDevice synth{"Synth"};
        Fermata listing{{"ports"}};
        QVERIFY(listing.prints("  FCB1010:out\n") && listing.prints("  Synth:in\n"));
        QCOMPARE(listing.exitStatus(), 0);

        const QString take = folder_.path("pedal.take");
        Fermata fermata{play({"--midi-in", "fcb", "--midi-out", "synth", "--record", take})};
        QVERIFY(synth.receives("90 3c 65"));
        pedal.send("b0 40 7f");
        pedal.send("b0 40 00");
        QVERIFY(synth.receives("91 01 01"));
        pedal.send("b0 40 7f");
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(synth.receives("81 02 00"));
        QCOMPARE(synth.received().join(", "), "b0 40 7f, 90 3c 64, 90 3c 65, 91 01 01, 80 3c 00, "
                                              "91 02 02, b0 40 00, 80 3c 00, 81 01 00, 81 02 00");
        QCOMPARE(fermata.errors(), "");

        Fermata replay{{"simulate", folder_.path("pedal.fermata"), "--take", take}};
        QCOMPARE(replay.exitStatus(), 0);
        QCOMPARE(replay.output(), fermata.output());
    }

    void noNoteHangs_data() {
        QTest::addColumn<int>("signal");
        QTest::addColumn<QString>("typed");
        QTest::newRow("Ctrl+C") << SIGINT << "";
        QTest::newRow("terminated") << SIGTERM << "";
        QTest::newRow("terminal closed") << SIGHUP << "";
        QTest::newRow("stop") << 0 << "stop";
        QTest::newRow("pause") << 0 << "pause";
        QTest::newRow("jump") << 0 << "from 10";
    }

    void noNoteHangs() {
        QFETCH(int, signal);
        QFETCH(QString, typed);
        const DummyJackServer server;
        const JackDevice synth{"Synth"};
        Fermata fermata{play({"--midi-out", "Synth"})};
        QVERIFY(synth.receives("90 3c 65"));
        if (signal != 0)
            fermata.signal(signal);
        else
            fermata.type(typed);
        QVERIFY(synth.receives("80 3c 00", 2));
        QVERIFY(synth.receives("b0 40 00"));
        if (signal != 0)
            QCOMPARE(fermata.exitStatus(), 0);
    }

    void aMappedKeyIsPanic() {
        const DummyJackServer server;
        JackDevice keys{"Keys"};
        Fermata fermata{play({"--midi-in", "Keys", "--midi-out", "Keys"})};
        QVERIFY(keys.receives("90 3c 65"));
        keys.send("95 15 40");
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.output().contains("stopped - panic"));
        QVERIFY(keys.receives("80 3c 00", 2) && keys.receives("bf 78 00"));
    }

    void followsADeviceThatIsUnpluggedAndReplugged() {
        const DummyJackServer server;
        Fermata fermata{play({"--midi-in", "Board", "--midi-out", "Board"})};
        QVERIFY(fermata.complains("is absent", 2));
        {
            JackDevice board{"Board 1"};
            QVERIFY(fermata.complains("is connected", 2));
            board.send("b0 40 7f");
            QVERIFY(board.receives("91 01 01"));
        }
        QVERIFY(fermata.complains("is absent", 4));
        JackDevice board{"Board 2"};
        QVERIFY(fermata.complains("is connected", 4));
        board.send("b0 40 7f");
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(board.receives("91 02 02") && board.receives("81 02 00"));
    }

    void connectsAgainWhatAPatchbayHasDisconnected() {
        const DummyJackServer server;
        JackDevice board{"Board"};
        Fermata fermata{play({"--midi-in", "Board"})};
        QVERIFY(fermata.prints("armed one"));
        outputOf("jack_disconnect", {"Board:out", "Fermata-in:Fermata"});
        QVERIFY(fermata.complains("was cut off for a moment"));
        board.send("b0 40 7f");
        QVERIFY(fermata.prints("trigger one"));
    }

    void aSysexLargerThanJacksBufferArrivesWhole() {
        const QByteArray fits = QByteArray{" 55"}.repeated(30'000);
        const QByteArray larger = QByteArray{" 2a"}.repeated(100'000);
        const DummyJackServer server;
        const JackDevice synth{"Synth"};
        Fermata fermata{play({"--midi-out", "Synth"},
                             "'objects': [{'id': 'a', 'kind': 'event', 'on_start': ['sysex" + fits +
                                 "', 'sysex" + larger + "', 'program 1 1']}]")};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(synth.receives("c0 01"));
        QVERIFY(synth.received().front() == "f0" + fits + " f7");
        QVERIFY(synth.received().mid(1).join(' ') == "f0" + larger + " f7 c0 01");
    }

    void hearsWhatAMixerSendsBack() {
        OscPeer mixer;
        const QString score = folder_.write("desk.fermata", scoreText(R"(
            'outputs': {'name': 'desk', 'osc': ')" + mixer.address().toUtf8() +
                                                                      R"(', 'replies': true},
            'objects': [
            {'id': 'ask', 'kind': 'event', 'start': 0, 'on_start': 'osc /mute true'},
            {'id': 'cue', 'kind': 'event', 'start': 9, 'trigger': 'desk: /muted 1'}])"));
        Fermata fermata{{"play", score, "--osc-in", freeAddress()}};
        QVERIFY(mixer.answer("/muted 1"));
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.output().contains("trigger cue"));
    }

    void joinsAMulticastGroupOnANetworkOfItsOwn() {
        if (Program{"unshare", {"--map-root-user", "--net", "true"}}.exitStatus() != 0)
            QSKIP("This user cannot make a network namespace.");
        const QString score = folder_.write("group.fermata", scoreText(R"('objects': [
            {'id': 'call', 'kind': 'event', 'start': 0, 'on_start': '/all 1'},
            {'id': 'cue', 'kind': 'event', 'start': 9, 'trigger': '/all'}])"));
        // That network is nothing but a loopback, on which the program hears its own call.
        const QString script =
            "PATH=$PATH:/usr/sbin; ip link set lo up; ip route add 224.0.0.0/4 dev lo; "
            "exec \"$0\" play \"$1\" --osc-in 239.1.2.3:7401 --osc-out 239.1.2.3:7401";
        Program fermata{"unshare",
                        {"--map-root-user", "--net", "sh", "-ec", script,
                         qEnvironmentVariable("FERMATA_BINARY"), score}};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(fermata.output().contains("trigger cue"));
    }

    void outlivesItsJackServer() {
        std::optional<DummyJackServer> server{std::in_place};
        Fermata fermata{play({"--midi-in", "Board"})};
        QVERIFY(fermata.prints("armed one"));
        server.reset();
        fermata.type("");
        QVERIFY(fermata.prints("trigger one"));
        QVERIFY(fermata.complains(R"(MIDI output "Fermata" is absent)"));

        server.emplace();
        JackDevice board{"Board"};
        QVERIFY(board.listenTo("Fermata-out:Fermata"));
        QVERIFY(fermata.complains("is connected") && fermata.complains("is a virtual port"));
        board.send("b0 40 7f");
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(board.receives("91 02 02"));
        QVERIFY(!fermata.errors().contains("no room"));
    }

    void playsOnAndEndsThoughItsJackServerFreezes() {
        DummyJackServer server{DummyJackServer::Mode::Asynchronous};
        Fermata fermata{play({})};
        QVERIFY(fermata.prints("armed one"));
        server.freeze();
        fermata.type("go");
        QVERIFY(fermata.prints("armed two"));
        fermata.type("go");
        QVERIFY(fermata.prints("end score"));
        QCOMPARE(fermata.exitStatus(), 1);
        QVERIFY(fermata.errors().contains("the MIDI system does not answer"));
    }

    void aBurstLargerThanJacksBufferArrivesWhole() {
        QByteArrayList notes;
        for (int index = 0; index < 4000; ++index)
            notes << "[0, 1, " + QByteArray::number(index % 100) + ", 9, 1]";
        const DummyJackServer server;
        const JackDevice synth{"Synth"};
        Fermata fermata{play({"--midi-out", "Synth"},
                             "'objects': [{'id': 'a', 'kind': 'texture', 'duration': 2, "
                             "'process': {'type': 'notes', 'notes': [" +
                                 notes.join(',') + "]}}]")};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY(synth.receives("80 63 00", 40));
        QCOMPARE(synth.received().size(), 8000);
    }

private:
    QStringList play(const QStringList& options, const QByteArray& members = pedalPiece) const {
        return QStringList{"play",      folder_.write("pedal.fermata", scoreText(members)),
                           "--osc-in",  freeAddress(),
                           "--osc-out", unheard_.address()} +
               options;
    }

    ScratchFolder folder_;
    OscPeer unheard_;
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PeersTest)
#include "peers_test.moc"
