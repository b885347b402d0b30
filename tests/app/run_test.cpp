#include "tests/app/program.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QTest>

#include <csignal>

namespace fermata::test {

class RunTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void printsUnitsUntilNoAgentIsLeftOrThereAreEnough() {
        const QString two =
            folder_.write("two.agents", "\xEF\xBB\xBFvar x\r\ntell x = 1 next play 60");
        QCOMPARE(outputOf({two}), "unit 0\n  x = 1\nunit 1\n  play 60\n");
        QCOMPARE(outputOf({two, "--units", "1"}), "unit 0\n  x = 1\n");
        QCOMPARE(outputOf({two, "--units", "3"}).count("unit"), 3);
        QCOMPARE(outputOf({philosophers_}).count("unit"), 20);
    }

    void theSeedDecides() {
        QCOMPARE(outputOf({philosophers_, "--seed", "4"}),
                 outputOf({philosophers_, "--seed", "4"}));
        QVERIFY(outputOf({philosophers_, "--seed", "4"}) != outputOf({philosophers_}));
    }

    void aTakeGivesInputsAndMayGiveTheClock() {
        QCOMPARE(outputOf({echo_, "--take", folder_.write("a.take", "5 /in 1\n6 /x\n9 /in 2")}),
                 "unit 0\nunit 1\n  got(1)\n  send /out 1\n  play 1\n"
                 "unit 2\n  got(2)\n  send /out 2\n  play 2\n");
        const QString ticks = folder_.write("b.take", "5 /in 1\n6 /in 2\n9 /fermata/tick");
        QCOMPARE(outputOf({echo_, "--take", ticks}).count("unit"), 1);
        QCOMPARE(outputOf({echo_, "--take", ticks, "--units", "4"}).count("unit"), 4);
    }

    void failsWithThePlaceAndTheCause() {
        const auto complaint = [](const QStringList& arguments, int status) {
            Fermata fermata{QStringList{"run"} + arguments};
            return fermata.exitStatus() == status ? fermata.errors() : "another status";
        };
        QVERIFY(complaint({folder_.write("bad.agents", "\ntell x = 1")}, 1)
                    .contains("bad.agents: line 2, column 6: nothing is called \"x\""));
        QVERIFY(
            complaint({folder_.write("loop.agents", "def P = P\nP")}, 1).contains("200000 steps"));
        QVERIFY(complaint({folder_.path("none.agents")}, 1).contains("none.agents"));
        QVERIFY(complaint({echo_, "--units", "0"}, 2).contains("--units"));
        QVERIFY(complaint({echo_, "--take", "a", "--osc-in", "7000"}, 2).contains("--take"));
        const OscPeer taken;
        QVERIFY(complaint({echo_, "--osc-in", taken.address()}, 1).contains(taken.address()));
    }

    void takesItsClockAndInputOverOsc() {
        OscPeer patch;
        const QString in = freeAddress();
        Fermata fermata{{"run", echo_, "--osc-in", in, "--osc-out", patch.address()}};
        QVERIFY(fermata.complains("waiting"));
        sendPacket(in, "not OSC");
        for (const char* message : {"/fermata/tick", "/in 60.0", "/fermata/tick"})
            sendOsc(in, message);
        QVERIFY(patch.receives("/fermata/unit 1") && fermata.prints("got(60)"));
        QCOMPARE(patch.messages().join("; "),
                 "/fermata/unit 0; /out 60; /fermata/note 60 80 0 250 1; /fermata/unit 1");
        fermata.signal(SIGINT);
        QCOMPARE(fermata.exitStatus(), 0);
    }

    /// The patch answers each unit with its number as an input, and then the next tick.
    void isDrivenByPureData() {
        const QString in = freeAddress();
        const QString out = freeAddress();
        Fermata fermata{{"run", echo_, "--units", "5", "--osc-in", in, "--osc-out", out}};
        QVERIFY(fermata.complains("waiting"));
        const QString patch = QString{R"(#N canvas 0 0 400 400 10;
#X obj 0 0 loadbang;
#X obj 0 0 t b b;
#X msg 0 0 connect 127.0.0.1 %1;
#X obj 0 0 netsend -u -b;
#X obj 0 0 oscformat fermata tick;
#X obj 0 0 netreceive -u -b %2;
#X obj 0 0 oscparse;
#X obj 0 0 list trim;
#X obj 0 0 route fermata;
#X obj 0 0 route unit;
#X obj 0 0 t b f;
#X obj 0 0 oscformat in;
#X connect 0 0 1 0; #X connect 1 1 2 0; #X connect 2 0 3 0; #X connect 1 0 4 0;
#X connect 4 0 3 0; #X connect 5 0 6 0; #X connect 6 0 7 0; #X connect 7 0 8 0;
#X connect 8 0 9 0; #X connect 9 0 10 0; #X connect 10 1 11 0; #X connect 11 0 3 0;
#X connect 10 0 4 0;
)"}
                                  .arg(in.section(':', 1), out.section(':', 1));
        const Program pd{
            "pd",
            {"-nogui", "-noaudio", "-nomidi", "-nrt", folder_.write("clock.pd", patch.toUtf8())}};
        QCOMPARE(fermata.exitStatus(), 0);
        QVERIFY2(fermata.output().endsWith("unit 4\n  got(3)\n  send /out 3\n  play 3\n"),
                 qPrintable(fermata.output()));
    }

private:
    static QString outputOf(const QStringList& arguments) {
        Fermata fermata{QStringList{"run"} + arguments};
        return fermata.exitStatus() == 0 ? fermata.output() : fermata.errors();
    }

    ScratchFolder folder_;
    const QString philosophers_ = sourcePath("scores/agents/philosophers.agents");
    const QString echo_ = folder_.write(
        "echo.agents", "input got(n) from '/in' always abs n: got(n) do { send '/out $n' play n }");
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::RunTest)
#include "run_test.moc"
