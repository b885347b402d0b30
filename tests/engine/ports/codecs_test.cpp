#include "engine/io/midi/device_names.h"
#include "engine/io/osc/host_port.h"
#include "engine/io/osc/osc_codec.h"
#include "model/messages/midi_codec.h"
#include "tests/model/wording.h"

#include <QRegularExpression>
#include <QTest>
#include <QtEndian>

#include <random>

namespace fermata::test {
namespace {

QByteArray padded(const QByteArray& text) {
    return text + QByteArray(4 - text.size() % 4, '\0');
}

QByteArray packetOf(const char* address, const char* types, const char* hexArguments = "") {
    return padded(address) + padded(types) + QByteArray::fromHex(hexArguments);
}

QByteArray bundleOf(const QByteArrayList& elements) {
    QByteArray bundle = padded("#bundle") + QByteArray::fromHex("ffffffff 00000000");
    for (const QByteArray& element : elements) {
        QByteArray size(4, '\0');
        qToBigEndian(static_cast<qint32>(element.size()), size.data());
        bundle += size + element;
    }
    return bundle;
}

QString decoded(const QByteArray& packet) {
    const auto messages = decodeOsc({packet.begin(), packet.end()});
    if (!messages)
        return complaintOf(messages);
    QStringList texts;
    for (const Message& message : *messages)
        texts << shown(formatMessage(message));
    return texts.join("; ");
}

QByteArray everyType() {
    return packetOf("/all", ",hhdSTFNIc[ir]bm",
                    "0000000000000007 0000010000000000 3fe0000000000000 68690000 00000041 "
                    "00000001 00000002 00000002 beef0000 00903c40");
}

} // namespace

class CodecsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void sendsIntsFloatsAndStrings() {
        std::vector<char> packet;
        encodeOsc(parseMessage(R"(/a 1 1.0 "1" "two words")").value(), packet);
        QCOMPARE(QByteArray(packet.data(), std::ssize(packet)),
                 packetOf("/a", ",ifss", "00000001 3f800000") + padded("1") + padded("two words"));
    }

    void readsEveryStandardType() {
        QCOMPARE(decoded(everyType()).replace(QRegularExpression{"1(\\.0995|0995)\\S+"}, "2^40"),
                 "/all 7 2^40 0.5 hi 1 0 nil 1 A 1 2 BEEF 00903C40");
        QCOMPARE(decoded(padded("/bare")), "/bare");
        QCOMPARE(decoded(packetOf("/nan", ",f", "7fc00000")), "/nan 0.0");
    }

    void readsBundlesWithinBundlesInOrder() {
        QCOMPARE(
            decoded(bundleOf({packetOf("/1", ","),
                              bundleOf({packetOf("/2", ","), bundleOf({}), packetOf("/3", ",")}),
                              packetOf("/4", ",")})),
            "/1; /2; /3; /4");
    }

    void dropsAFaultyPacketWhole() {
        QCOMPARE(decoded({}), "it is not OSC");
        QCOMPARE(decoded("/go"), "it is truncated");
        QCOMPARE(decoded(bundleOf({packetOf("/go", ","), packetOf("/a", ",i", "00")})),
                 R"(the arguments of "/a" are truncated or malformed)");
        QCOMPARE(decoded(bundleOf({packetOf("/go", ",")}).chopped(1)), "its bundle is truncated");
        QByteArray deep = packetOf("/go", ",");
        for (int depth = 0; depth < 33; ++depth)
            deep = bundleOf({deep});
        QVERIFY(decoded(deep).contains("limit of 32"));
    }

    void whateverIsHeardCanBeWrittenInATake() {
        std::mt19937 random{1};
        const QByteArray whole =
            bundleOf({everyType(), packetOf("/s", ",sf", "61000000 3f000000")});
        int heard = 0;
        for (int trial = 0; trial < 20'000; ++trial) {
            QByteArray packet = whole;
            for (int damage = 0; damage < 2; ++damage)
                packet[qsizetype(random() % whole.size())] = static_cast<char>(random());
            const auto messages = decodeOsc({packet.cbegin(), packet.cend()});
            for (const Message& message : messages.value_or(std::vector<Message>{})) {
                QVERIFY2(parseInput(formatMessage(message)) == message, packet.toHex());
                ++heard;
            }
        }
        QVERIFY(heard > 1000);
    }

    void carriesEveryMidiMessage() {
        const std::map<std::string, MidiBytes> forms{
            {"note_on 1 60 100", {0x90, 60, 100}}, {"note_off 16 60 0", {0x8F, 60, 0}},
            {"cc 2 7 90", {0xB1, 7, 90}},          {"program 1 5", {0xC0, 5}},
            {"pressure 1 64", {0xD0, 64}},         {"bend 1 -8192", {0xE0, 0, 0}},
            {"bend 1 1", {0xE0, 1, 64}},           {"sysex 7E 01", {0xF0, 0x7E, 1, 0xF7}}};
        for (const auto& [text, bytes] : forms) {
            QCOMPARE(encodeMidi(parseMessage(text).value()).value(), bytes);
            QCOMPARE(formatMessage(decodeMidi(bytes).value()), text);
        }
        for (const MidiBytes& bytes : std::vector<MidiBytes>{
                 {}, {0xF8}, {0x90, 60}, {0x90, 60, 200}, {0xA0, 60, 1}, {0xF0, 1, 2}, {1, 2, 3}})
            QVERIFY(!decodeMidi(bytes));
        QVERIFY(!encodeMidi(parseMessage("note_on 1 $pitch 90").value()));
    }

    void readsHostsAndPorts() {
        QCOMPARE(parseHostPort("7400").value(), (HostPort{"127.0.0.1", 7400}));
        QCOMPARE(parseHostPort(" [::1]:9 ").value(), (HostPort{"::1", 9}));
        for (const char* text : {"", "max", "max:", ":7400", "max:0", "max:65536"})
            QVERIFY2(!parseHostPort(text), text);
    }

    void findsDevicesByAnyPartOfTheirNames() {
        const std::vector<std::string> devices{"Fermata-out:piano 128:0", "Piano II:in 24:0",
                                               "Piano 20:0"};
        QCOMPARE(findDevice(devices, "ii"), devices[1]);
        QCOMPARE(findDevice(devices, "piano"), devices[2]);
        QCOMPARE(findDevice(devices, "Piano II:in 32:0"), devices[1]);
        QCOMPARE(findDevice(devices, "fermata"), devices[0]);
        QVERIFY(!findDevice(devices, "out"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::CodecsTest)
#include "codecs_test.moc"
