#include "tests/app/jack_fixtures.h"
#include "tests/app/readers.h"
#include "tests/engine/ports/eventually.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/scratch_folder.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

#include <algorithm>

namespace fermata::test {
namespace {

/// Stands for the user's mouse: it passes OSC on to the patch's `fermata` receiver.
constexpr const char* clickingPatch = R"(#N canvas 0 0 400 400 10;
#X obj 0 0 loadbang;
#X msg 0 30 listen %1 127.0.0.1 \; said ready;
#X obj 0 60 netreceive -u -b;
#X obj 0 90 oscparse;
#X obj 0 120 list trim;
#X obj 0 150 s fermata;
#X obj 300 0 r said;
#X obj 300 30 print is;
#X connect 0 0 1 0;
#X connect 1 0 2 0;
#X connect 2 0 3 0;
#X connect 3 0 4 0;
#X connect 4 0 5 0;
#X connect 6 0 7 0;
)";

/// The same for SuperCollider, whose server it also moves to a free port.
constexpr const char* clickingScript = R"(
s.addr = NetAddr("127.0.0.1", %1);
[\play, \go, \stop, \fire, \from].do { |name|
    OSCFunc({ |message| ~fermata.(name, *message.drop(1)) }, "/" ++ name)
};
OSCFunc({ s.quit { 0.exit } }, "/quit");
"%2".load;
)";

QByteArray patch(const QString& name) {
    QFile file{sourcePath("resources/patches/" + name)};
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray{};
}

QString portOf(const QString& address) {
    return address.section(':', 1);
}

} // namespace

class PatchesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() {
        toPatch_ = freeAddress();
        toFermata_ = freeAddress();
        mouse_ = freeAddress();
    }

    void midiGoesOutAsOsc() {
        OscPeer peer;
        const QString score = folder_.write("relay.fermata", scoreText(R"('objects': [
            {'id': 'cue', 'kind': 'event', 'start': 9, 'trigger': 'go'},
            {'id': 'a', 'kind': 'event', 'start': 0,
             'on_start': ['bend 2 -200', '/plain 1', 'sysex 7E 01', 'note_on 1 60 100']}])"));
        Fermata fermata{{"play", score, "--midi-out", "/midi", "--osc-in", toFermata_, "--osc-out",
                         peer.address()}};
        QVERIFY(peer.receives("/midi/note_on 1 60 100"));
        QCOMPARE(peer.messages().first(3),
                 (QStringList{"/midi/bend 2 -200", "/plain 1", "/midi/sysex 126 1"}));
        fermata.type("panic");
        QVERIFY(peer.receives("/midi/note_off 1 60 0") && peer.receives("/midi/cc 16 123 0"));
        QCOMPARE(fermata.exitStatus(), 0);
        QCOMPARE(fermata.errors(), "");
    }

    void pureDataSoundsTheDemoAndCuesIt() {
        const DummyJackServer server;
        const QString clicking = QString{clickingPatch}.arg(portOf(mouse_));
        Program pd{"pd",
                   {"-nogui", "-jack", "-jackname", "pd", "-nomidi", "-noprefs", "-nrt", "-stderr",
                    "-path", sourcePath("resources/patches"), "-open", onFreePorts("fermata.pd"),
                    "-open", folder_.write("mouse.pd", clicking.toUtf8())}};
        QVERIFY(pd.complains("is: ready"));
        performWith("pd:output_1");
        QVERIFY(pd.complains("fermata: lanterns scene 2 river"));
        QVERIFY2(!pd.errors().contains("error") && !pd.errors().contains("couldn't"),
                 qPrintable(pd.errors()));
    }

    void superColliderSoundsTheDemoAndCuesIt() {
        const DummyJackServer server;
        const QString clicking =
            QString{clickingScript}.arg(portOf(freeAddress()), onFreePorts("fermata.scd"));
        QProcessEnvironment environment;
        environment.insert("QT_QPA_PLATFORM", "offscreen");
        environment.insert("QTWEBENGINE_DISABLE_SANDBOX", "1");
        environment.insert("HOME", folder_.path({}));
        Program sclang{"sclang",
                       {"-u", portOf(mouse_), folder_.write("mouse.scd", clicking.toUtf8())},
                       environment};
        QVERIFY(sclang.prints("Listening for Fermata"));
        performWith("SuperCollider:out_1");
        QVERIFY(sclang.prints("Scene 2: river"));
        sendOsc(mouse_, "/quit");
        QCOMPARE(sclang.exitStatus(), 0);
        QVERIFY2(!sclang.output().contains("ERROR") && !sclang.output().contains("FAILURE"),
                 qPrintable(sclang.output()));
    }

    void theMaxPatchJoinsStandardObjects() {
        const QJsonObject patcher =
            QJsonDocument::fromJson(patch("fermata.maxpat"))["patcher"].toObject();
        std::map<QString, QJsonObject> boxes;
        for (const auto& entry : patcher["boxes"].toArray())
            boxes[entry.toObject()["box"][u"id"].toString()] = entry.toObject()["box"].toObject();
        QCOMPARE(std::ssize(boxes), patcher["boxes"].toArray().size());

        QStringList cords;
        for (const auto& entry : patcher["lines"].toArray()) {
            const QJsonObject line = entry.toObject()["patchline"].toObject();
            const QJsonObject from = boxes.at(line["source"][0].toString());
            const QJsonObject to = boxes.at(line["destination"][0].toString());
            QVERIFY(line["source"][1].toInt() < from["numoutlets"].toInt());
            QVERIFY(line["destination"][1].toInt() < to["numinlets"].toInt());
            cords << from["text"].toString() + " > " + to["text"].toString();
        }
        const QStringList standard{"udpreceive", "udpsend", "route",  "unpack", "swap",
                                   "+",          "noteout", "ctlout", "pgmout", "print"};
        for (const auto& [id, box] : boxes) {
            const QString text = box["text"].toString();
            QVERIFY(box["maxclass"] != "newobj" || standard.contains(text.section(' ', 0, 0)));
            QVERIFY(box["maxclass"] == "comment" || !cords.filter(text).isEmpty());
        }
        QCOMPARE(cords.filter("udpreceive 7400 > route /midi/note_on").size(), 1);
        QVERIFY(cords.contains("$2 $3 $1 > noteout"));
        for (const QString command : {"go", "play", "pause", "stop", "back", "panic"})
            QVERIFY(cords.contains("/fermata/" + command + " > udpsend 127.0.0.1 7401"));
    }

private:
    QString onFreePorts(const QString& name) const {
        return folder_.write(name, patch(name)
                                       .replace("7400", portOf(toPatch_).toUtf8())
                                       .replace("7401", portOf(toFermata_).toUtf8()));
    }

    int loudestAt(const QString& port) const {
        outputOf("jack_rec", {"-f", folder_.path("heard.wav"), "-d", "1", port});
        return std::ranges::max(loudnessOf(folder_.path("heard.wav")));
    }

    /// The three steps of the manual, and then a cue and Stop, all from the patch.
    void performWith(const QString& port) {
        Fermata fermata{{"play", "demo", "--midi-out", "/midi", "--standby", "--osc-in", toFermata_,
                         "--osc-out", toPatch_}};
        QVERIFY(fermata.complains("Standing by"));
        sendOsc(mouse_, "/play");
        QVERIFY(fermata.prints("send ripples note_on"));
        const int loudest = loudestAt(port);
        QVERIFY2(loudest > 500 && loudest < 32'000, qPrintable(QString::number(loudest)));

        sendOsc(mouse_, "/from 12000");
        QVERIFY(fermata.prints("armed cast_off"));
        sendOsc(mouse_, "/go");
        QVERIFY(fermata.prints("trigger cast_off"));
        sendOsc(mouse_, "/stop");
        QVERIFY(fermata.prints("stopped -"));
        QVERIFY(eventually([&] { return loudestAt(port) < 5; }));
    }

    ScratchFolder folder_;
    QString toPatch_;
    QString toFermata_;
    QString mouse_;
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PatchesTest)
#include "patches_test.moc"
