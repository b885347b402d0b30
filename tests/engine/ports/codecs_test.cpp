#include "engine/io/midi/systems/sound_cards.h"
#include "engine/io/midi/systems/sysex_assembler.h"
#include "engine/io/osc/host_port.h"
#include "engine/io/osc/osc_codec.h"
#include "model/messages/midi_codec.h"
#include "tests/model/wording.h"

#include <QRegularExpression>
#include <QTest>
#include <QtEndian>

#include <lo/lo.h>

#include <bit>
#include <cstring>
#include <random>
#include <sstream>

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

Message randomPlainMessage(std::mt19937& random) {
    Message message{.address = "/" + std::string(random() % 9, 'a')};
    for (std::size_t left = random() % 6; left > 0; --left) {
        const auto whole = static_cast<std::int32_t>(random());
        const std::array<Argument, 3> choices{whole, static_cast<float>(whole) / 999,
                                              std::string(random() % 9, 's')};
        message.arguments.push_back(choices.at(random() % choices.size()));
    }
    return message;
}

/// The arguments that liblo finds in a packet, and the packet that it makes of them again.
std::optional<std::pair<std::vector<Argument>, std::vector<unsigned char>>>
readByLiblo(std::vector<unsigned char> packet) {
    const std::unique_ptr<void, decltype(&lo_message_free)> message{
        lo_message_deserialise(packet.data(), packet.size(), nullptr), lo_message_free};
    if (!message)
        return std::nullopt;
    std::vector<Argument> arguments;
    lo_arg* const* values = lo_message_get_argv(message.get());
    for (const char type : std::string_view{lo_message_get_types(message.get())}) {
        std::int32_t word = 0;
        const auto* value = reinterpret_cast<const char*>(*values++);
        std::memcpy(&word, value, sizeof word);
        arguments.push_back(type == 'i'   ? Argument{word}
                            : type == 'f' ? Argument{std::bit_cast<float>(word)}
                                          : Argument{std::string{value}});
    }
    const std::string address{packet.begin(), std::ranges::find(packet, 0)};
    packet.assign(lo_message_length(message.get(), address.c_str()), 0);
    lo_message_serialise(message.get(), address.c_str(), packet.data(), nullptr);
    return std::pair{arguments, packet};
}

} // namespace

class CodecsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void sendsIntsFloatsAndStrings() {
        std::vector<unsigned char> packet;
        encodeOsc(parseMessage(R"(/a 1 1.0 "1" "two words")").value(), packet);
        QCOMPARE(QByteArrayView{packet}.toByteArray(),
                 packetOf("/a", ",ifss", "00000001 3f800000") + padded("1") + padded("two words"));
    }

    void writesAndReadsPlainMessagesAsLibloDoes() {
        std::mt19937 random{2};
        int refused = 0;
        for (int trial = 0; trial < 5000; ++trial) {
            const Message message = randomPlainMessage(random);
            std::vector<unsigned char> packet;
            encodeOsc(message, packet);
            const auto decode = [&] {
                return decodeOsc({reinterpret_cast<const char*>(packet.data()), packet.size()});
            };
            QVERIFY(readByLiblo(packet) == std::pair(message.arguments, packet));
            QVERIFY(decode() == std::vector{message});

            // Both refuse the same damage to the arguments.
            if (message.arguments.empty())
                continue;
            if (random() % 2 == 0)
                packet.back() = static_cast<unsigned char>(random() % 2);
            else
                packet.resize(packet.size() - 4 + random() % 9);
            QCOMPARE(decode().has_value(), readByLiblo(packet).has_value());
            refused += decode() ? 0 : 1;
        }
        QVERIFY(refused > 1000);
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
            {"bend 1 1", {0xE0, 1, 64}},           {"sysex 7E 01", {0xF0, 0x7E, 1, 0xF7}},
            {"key_pressure 3 60 1", {0xA2, 60, 1}}};
        for (const auto& [text, bytes] : forms) {
            QCOMPARE(encodeMidi(parseMessage(text).value()).value(), bytes);
            QCOMPARE(formatMessage(decodeMidi(bytes).value()), text);
        }
        for (const MidiBytes& bytes : std::vector<MidiBytes>{
                 {}, {0xF8}, {0x90, 60}, {0x90, 60, 200}, {0xA0, 60}, {0xF0, 1, 2}, {1, 2, 3}})
            QVERIFY(!decodeMidi(bytes));
        QVERIFY(!encodeMidi(parseMessage("note_on 1 $pitch 90").value()));
    }

    void readsHostsAndPorts() {
        QCOMPARE(parseHostPort("7400").value(), (HostPort{"127.0.0.1", 7400}));
        QCOMPARE(parseHostPort(" [::1]:9 ").value(), (HostPort{"::1", 9}));
        for (const char* text : {"", "max", "max:", ":7400", "max:0", "max:65536"})
            QVERIFY2(!parseHostPort(text), text);
    }

    void sendsTrueFalseDoublesAndLongInts() {
        std::vector<unsigned char> bytes;
        encodeOsc(parseMessage("osc /a true 1 false double:0.1 int64:-9007199254740993 x").value(),
                  bytes);
        QCOMPARE(QByteArray(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)),
                 packetOf("/a", ",TiFdhs", "00000001 3fb999999999999a ffdfffffffffffff 78000000"));
    }

    void joinsThePiecesOfASysex() {
        QStringList heard;
        SysexAssembler assembler{[&](std::span<const unsigned char> bytes) {
            heard << (bytes.empty() ? "lost" : shown(formatMessage(decodeMidi(bytes).value())));
        }};
        for (const MidiBytes& piece : std::vector<MidiBytes>{
                 {1, 0xF7}, {0xF0, 9}, {0xF0, 1}, {2}, {0xC0, 5}, {0xF7}, {0xF0, 3}})
            assembler.add(piece);
        assembler.add(MidiBytes(SysexAssembler::longestSysex, 0));
        assembler.add(MidiBytes{0xF7});
        QCOMPARE(heard.join("; "), "program 1 5; sysex 01 02; lost");
    }

    void readsADriversBacklog() {
        std::istringstream open{"Board\n\nOutput 0\n  Tx bytes     : 9\n  Buffer size  : 4096\n"
                                "  Avail        : 4000\nOutput 1\n  Tx bytes     : 0\n"
                                "Input 0\n  Buffer size  : 4096\n  Avail        : 0\n"};
        QCOMPARE(backlogIn(open), 96U);
        std::istringstream closed{"Board\n\nOutput 0\n  Tx bytes     : 0\n"};
        QVERIFY(!backlogIn(closed));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::CodecsTest)
#include "codecs_test.moc"
