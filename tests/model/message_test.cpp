#include "model/messages/message.h"
#include "tests/model/wording.h"

#include <QTest>

#include <bit>
#include <cmath>
#include <random>

using namespace fermata;
using namespace fermata::test;

namespace {

std::string randomText(std::mt19937& random) {
    const std::vector<std::string> parts{"1", ".", "-", "e",  ",",    "$",    "*",
                                         "#", "x", " ", "\"", "\\",   "\n",   "\t",
                                         ":", "/", "é", "夜", "\xFF", "\x01", "go"};
    std::string text;
    for (auto length = random() % 5; length > 0; --length)
        text += parts[random() % parts.size()];
    return text;
}

Argument randomArgument(std::mt19937& random) {
    const auto bits = static_cast<std::uint32_t>(random());
    switch (random() % 3) {
    case 0: return std::bit_cast<std::int32_t>(bits);
    case 1: return std::isfinite(std::bit_cast<float>(bits)) ? std::bit_cast<float>(bits) : 1.0F;
    default: return randomText(random);
    }
}

} // namespace

class MessageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void tellsTheOscTypesApart() {
        const Message message =
            parseMessage(R"(/synth/freq 1 1.0 saw "two words" "1" $pitch)").value();
        QCOMPARE(shown(message.address), "/synth/freq");
        QCOMPARE(message.arguments,
                 (std::vector<Argument>{1, 1.0F, "saw", "two words", "1", Placeholder{"pitch"}}));
    }

    void writesOneSpelling_data() {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("written");
        const auto row = [](const char* typed, const char* written) {
            QTest::newRow(typed) << typed << written;
        };
        row("  /a\t+1   .5 1e3 100000.0 ", "/a 1 0.5 1000.0 100000.0");
        row(R"(/a "saw" "*" "$x" $5 "" inf)", R"(/a saw "*" "$x" $5 "" inf)");
        row("/a \"say \\\"hi\\\"\\n\" \"C:\\Music\"", "/a \"say \\\"hi\\\"\\n\" C:\\Music");
        row("/colour #ff0000", "/colour #ff0000");
        row("NOTE_ON 1 60 100.0", "note_on 1 60 100");
        row("note_off 16 60", "note_off 16 60 0");
        row("bend 1 -8192", "bend 1 -8192");
        row("sysex F0 7e 0x7F 9 01 F7", "sysex 7E 7F 09 01");
        row("piano:note_on 1 $pitch 90", "piano: note_on 1 $pitch 90");
        row(R"("grand piano": /a:b c:)", R"("grand piano": /a:b c:)");
    }

    void writesOneSpelling() {
        QFETCH(QString, typed);
        QFETCH(QString, written);
        const auto message = parseMessage(typed.toStdString());
        QCOMPARE(complaintOf(message), "(accepted)");
        QCOMPARE(shown(formatMessage(*message)), written);
    }

    void namesTheFault_data() {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* typed, const char* cause) {
            QTest::newRow(typed) << typed << cause;
        };
        row(" ", "missing");
        row("noteon 1 60 1", R"(did you mean "note_on")");
        row("synth/freq 1", "starts with /");
        row("note_on 0 60 1", "channel must be a whole number from 1 to 16");
        row("note_on 1 128 1", "key must be a whole number from 0 to 127");
        row("cc 1 7 0.5", "value must be a whole number");
        row("bend 1 8192", "from -8192 to 8191");
        row("note_on 1 60", "too few numbers: write note_on CHANNEL KEY VELOCITY");
        row("program 1 2 3", "too many");
        row("sysex 80", "00 to 7F");
        row("/a 2147483648", "32-bit int");
        row("/a 1e39", "32-bit float");
        row("/a 0,5", "comma");
        row("/a \"open", "never closed");
        row(R"(/a "a"b)", "space must follow");
        row(R"(/a "\x00")", "zero byte");
        row("/a *", "only in a trigger");
        row("go", "cannot be sent");
    }

    void namesTheFault() {
        QFETCH(QString, typed);
        QFETCH(QString, cause);
        QCOMPARE(excerpt(complaintOf(parseMessage(typed.toStdString())), cause), cause);
    }

    void inputsHaveGoAndCommentsButNoPlaceholders() {
        QCOMPARE(parseInput("GO").value().type, MessageType::Go);
        QCOMPARE(parseInput("/a 1 # the \"late one").value(), parseInput("/a 1").value());
        QVERIFY(!parseInput("/a $x"));
        QVERIFY(!parseInput("go 1"));
    }

    void randomMessagesReadBackExactly() {
        for (unsigned seed = 0; seed < 5000; ++seed) {
            std::mt19937 random{seed};
            Message message{.address = "/" + randomText(random), .port = randomText(random)};
            for (auto count = random() % 5; count > 0; --count)
                message.arguments.push_back(randomArgument(random));
            const std::string text = formatMessage(message);
            const QByteArray label = QByteArray::number(seed) + ": " + text.c_str();
            QVERIFY2(parseMessage(text) == message, label);
            QVERIFY2(parseInput(text) == message, label);
            QVERIFY2(shown(text).toStdString() == text && !shown(text).contains('\n'), label);
        }
    }

    void fillsInParameters() {
        const Parameters parameters{{"pitch", 60}, {"level", 0.5F}, {"wave", "saw"}};
        const auto filled = [&](const char* text) {
            const auto message = substitute(parseMessage(text).value(), parameters);
            return message ? shown(formatMessage(*message)) : complaintOf(message);
        };
        QCOMPARE(filled("/a $pitch $level $wave"), "/a 60 0.5 saw");
        QCOMPARE(filled("note_on 1 $pitch 90"), "note_on 1 60 90");
        QVERIFY(filled("note_on $pitch 1 90").startsWith("$pitch: the channel must be"));
        QVERIFY(filled("/a $pich").endsWith(R"((did you mean "pitch"?))"));

        QCOMPARE(filled("/v/$pitch true"), "/v/$pitch true");
        QCOMPARE(filled("osc /v$pitch/$wave.$ true"), "osc /v60/saw.$ true");
        QCOMPARE(filled("osc /v/$pitch $wave"), "/v/60 saw");
        QCOMPARE(filled("osc /a int64:$pitch double:$level bool:$level"),
                 "osc /a int64:60 double:0.5 true");
        QVERIFY(filled("osc /v/$pitchy").startsWith("$pitchy is not one of its params"));
        QVERIFY(filled("osc /a int64:$level").startsWith("$level: \"0.5\" is not a whole number"));
        QVERIFY(!substitute(parseMessage("osc /$k").value(), {{"k", "two words"}}));
    }

    void otherOscTypesNeedTheirKeyword() {
        const Message released = parseMessage("/a true double:1 int64:2").value();
        QCOMPARE(released.arguments, (std::vector<Argument>{"true", "double:1", "int64:2"}));
        QVERIFY(released.typed.empty());

        for (const char* text :
             {"desk: osc /a true false 1 0.5 saw", "osc /a double:0.1234567890123456 double:1e+300",
              "osc /a int64:9223372036854775807 int64:-9223372036854775808",
              R"(osc "/a b" true "true" "int64:5")", "osc /v/$k bool:$on double:$x"})
            QCOMPARE(shown(formatMessage(parseMessage(text).value())), text);
        QCOMPARE(parseMessage("OSC /a 1").value(), parseMessage("/a 1").value());
        QCOMPARE(parseMessage("osc /a True Double:0.5 int64:3").value().arguments,
                 (std::vector<Argument>{1, 0.5F, 3}));
        for (const char* text : {"osc", "osc cc 1 2 3", "osc /a int64:9223372036854775808",
                                 "osc /a double:", "osc /a double:1e999", "osc /a bool:maybe"})
            QVERIFY2(!parseMessage(text), text);
    }
};

QTEST_GUILESS_MAIN(MessageTest)
#include "message_test.moc"
