#include "engine/io/midi/device_names.h"
#include "engine/io/midi/midi_pacer.h"
#include "model/messages/midi_meaning.h"
#include "tests/engine/ports/fake_midi_system.h"
#include "tests/model/seeded_random.h"
#include "tests/model/wording.h"

#include <QTest>

#include <list>

namespace fermata::test {
namespace {

using namespace std::chrono_literals;

/// Some outputs of one score, on one system.
class Outputs {
public:
    Outputs(const std::vector<std::string>& addresses, const std::vector<std::string>& devices) {
        system_->plug(devices);
        std::vector<Port> ports;
        std::ranges::transform(addresses, std::back_inserter(ports), midiPort);
        const auto claims = std::make_shared<DeviceClaims>();
        claims->setPorts({}, ports);
        for (const Port& port : ports)
            bindings_.emplace_back(port, claims, system_->finder()).refresh();
    }

    /// The device of each, `-` for none, and `?` after one that is in doubt.
    QString now() {
        QStringList devices;
        for (DeviceBinding& binding : bindings_) {
            const DeviceBinding::Outcome outcome = binding.refresh();
            lastWords = shown(outcome.predicate);
            devices << (outcome.state != PortStatus::State::Open
                            ? "-"
                            : lastWords.section('"', 1, 1) + (outcome.isAmbiguous ? "?" : ""));
        }
        return devices.join(", ");
    }

    QString with(const std::vector<std::string>& devices) {
        system_->plug(devices);
        return now();
    }

    QString lastWords;

private:
    std::shared_ptr<FakeMidiSystem> system_ = std::make_shared<FakeMidiSystem>();
    std::list<DeviceBinding> bindings_;
};

/// A pacer in front of a MIDI cable, whose driver holds what it cannot send yet.
struct Cable {
    Cable() { pacer.setRate(MidiPacer::cableRate); }

    void add(const std::string& text, int times = 1) {
        for (const MidiBytes bytes = encodeMidi(parseMessage(text).value()).value(); times > 0;
             --times)
            pacer.add(bytes, now);
    }

    void runUntil(Time end) {
        for (auto next = pacer.nextTime(); next && *next <= end; next = pacer.nextTime()) {
            now = std::max(now, *next);
            const MidiPiece piece = pacer.take(now).value();
            idleAt = std::max(idleAt, now) + 320us * static_cast<int>(piece.size);
            longestBacklog = std::max(longestBacklog, idleAt - now);
            if (piece.isLast())
                arrived.emplace_back(decodeMidi(piece.message).value(), idleAt);
        }
        now = end;
    }

    Time arrivalOf(const std::string& text) const {
        return std::ranges::find(arrived, parseMessage(text).value(), &Arrival::first)->second;
    }

    using Arrival = std::pair<Message, Time>;
    MidiPacer pacer;
    Time now{};
    Time idleAt{};
    Time longestBacklog{};
    std::vector<Arrival> arrived;
};

std::string sysexOf(int bytes) {
    return "sysex" + QByteArray{" 55"}.repeated(bytes).toStdString();
}

std::string randomMidi(SeededRandom& random) {
    const std::string channel = std::to_string(random.between(1, 2));
    const std::string number = std::to_string(random.between(60, 62));
    return random.pick(std::array<std::string, 9>{
        "note_on " + channel + " " + number + " 9", "note_off " + channel + " " + number + " 0",
        "cc " + channel + " 64 " + number, "cc " + channel + " 7 " + number,
        "bend " + channel + " " + number, sysexOf(random.between(1, 900)), sysexOf(200),
        "program " + channel + " " + number, random.oneIn(4) ? "sysex 7E 7F 09 01" : "cc 1 1 1"});
}

/// Those of the messages whose order a pacer must keep, in each of the ways that it must.
std::vector<QStringList> ordersIn(const std::vector<Message>& messages) {
    std::vector<QStringList> orders(9);
    for (const Message& message : messages) {
        const QString text = shown(formatMessage(message));
        if (!message.isNote() && !holdsNotes(message))
            orders[0] << text;
        for (std::size_t channel = 1; channel <= 2; ++channel) {
            const bool isHere =
                message.type != MessageType::Sysex && message.field(0) == static_cast<int>(channel);
            if (resetsInstrument(message) ||
                (isHere && (strikesKey(message) || message.type == MessageType::Program)))
                orders[channel] << text;
            for (std::size_t key = 0; key < 3; ++key)
                if (isHere &&
                    (holdsNotes(message) ||
                     (message.isNote() && message.field(1) == static_cast<int>(60 + key))))
                    orders[3 * channel + key] << text;
        }
    }
    return orders;
}

} // namespace

class DevicesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsDevicesByAnyPartOfTheirNames() {
        Outputs outputs{{"ii", "piano", "Piano II:in 32:0", "fermata", "out", "(7)"},
                        {"Fermata-out:piano 128:0", "Piano II:in 24:0", "Piano 20:0"}};
        QCOMPARE(outputs.now(),
                 "Piano II:in 24:0, Piano 20:0, Piano II:in 24:0, Fermata-out:piano 128:0, -, -");
    }

    void findsANameAgainWhoseNumbersHaveChanged_data() {
        QTest::addColumn<QString>("device");
        QTest::addColumn<bool>("isFound");
        const auto row = [](const char* address, const char* device, bool isFound) {
            QTest::newRow(address) << device << isFound;
        };
        row("FLUID Synth (12):Synth input port (12:0) 128:0",
            "FLUID Synth (977):Synth input port (977:0) 129:0", true);
        row("FLUID Synth (12)", "FLUID Synth (977):Synth input port (977:0) 129:0", true);
        row("a2j:Board [20] (capture): [0] Board MIDI 1",
            "a2j:Board [28] (capture): [0] Board MIDI 1", true);
        row("2- USB MIDI", "USB MIDI", true);
        row("MIDIIN2 (2- Board)", "MIDIIN2 (3- Board)", true);
        row("a2j:Board [20] (capture): [0] In", "a2j:Board [20] (capture): [1] In", false);
        row("Board:Board MIDI 1 20:0", "Board:Board MIDI 2 20:1", false);
        row("Pedal 1", "Pedal 2", false);
    }

    void findsANameAgainWhoseNumbersHaveChanged() {
        QFETCH(QString, device);
        QFETCH(bool, isFound);
        QCOMPARE(Outputs({QTest::currentDataTag()}, {device.toStdString()}).now(),
                 isFound ? device : "-");
    }

    void onlyWindowsEndsANameWithItsIndex() {
        QVERIFY(matchName("2- Board 1", {.name = "Board 0", .endsInIndex = true}));
        QVERIFY(!matchName("2- Board 1", {.name = "Board 0"}));
    }

    void saysWhenANameFitsSeveral() {
        Outputs outputs{{"key"}, {"Keys A", "Keys B"}};
        QCOMPARE(outputs.now(), "Keys A?");
        QVERIFY(outputs.lastWords.endsWith(R"(ambiguous: it fits "Keys A" and "Keys B")"));
        QCOMPARE(outputs.with({"Keys B"}), "-");
        QVERIFY(outputs.lastWords.endsWith(R"("Keys B" is another device)"));
        QCOMPARE(outputs.with({"Keys B", "Keys A"}), "Keys A");
    }

    void twinsAreKnownByTheirSockets() {
        Outputs outputs{{"X 20:0", "X 24:0"}, {"X 20:0|1-1", "X 24:0|1-2"}};
        QCOMPARE(outputs.with({"X 24:0|1-2"}), "-, X 24:0");
        QCOMPARE(outputs.with({}), "-, -");
        QCOMPARE(outputs.with({"X 20:0|1-2"}), "-, X 20:0");
        QCOMPARE(outputs.with({"X 20:0|1-2", "X 24:0|1-1"}), "X 24:0, X 20:0");
        QCOMPARE(outputs.with({"X 20:0|1-2", "X 28:0|1-7"}), "X 28:0, X 20:0");
    }

    void twinsWithoutSocketsAreKnownByElimination() {
        Outputs outputs{{"X", "X"}, {"X [20]:a", "X [24]:a"}};
        QCOMPARE(outputs.now(), "X [20]:a?, X [24]:a?");
        QCOMPARE(outputs.with({"X [24]:a"}), "-, X [24]:a?");
        QCOMPARE(outputs.with({"X [24]:a", "X [28]:a"}), "X [28]:a, X [24]:a?");
        QCOMPARE(outputs.with({}), "-, -");
        QCOMPARE(outputs.with({"X [24]:a"}), "-, X [24]:a?");
    }

    void aMissingTwinDoesNotTakeTheOthersDevice() {
        QCOMPARE(Outputs({"X 20:0", "X 24:0"}, {"X 24:0"}).now(), "-, X 24:0");
        QCOMPARE(Outputs({"X 20:0", "X 24:0"}, {"X 28:0", "X 32:0"}).now(), "X 28:0?, X 32:0");
        QCOMPARE(Outputs({"2- X", "X"}, {"X"}).now(), "-, X");
    }

    void twoPortsMayShareOneDevice() {
        Outputs outputs{{"X", "X", "X 20:0"}, {"X:a 20:0"}};
        QCOMPARE(outputs.with({"X:a 24:0"}), "X:a 24:0, X:a 24:0, X:a 24:0");
    }

    void offersAnAddressThatLasts() {
        const std::vector<MidiDevice> devices{
            {"X:a 20:0", "1-1"}, {"X:a 24:0", "1-2"}, {"S (5):in 128:0"}, {"Y 129:0"}, {"Y 130:0"}};
        QStringList addresses;
        for (const MidiDevice& device : devices)
            addresses << shown(addressOf(device, devices));
        QCOMPARE(addresses.join(", "), "X:a @ 1-1, X:a @ 1-2, S:in, Y 129:0, Y 130:0");
        QCOMPARE(Outputs({"X:a @ 1-2", "X:a @ 1-3"}, {"X:a 20:0|1-2", "X:a 24:0|1-1"}).now(),
                 "X:a 20:0, -");
    }

    void aChordGoesAtOnce() {
        Cable cable;
        cable.add("note_on 1 60 90", 80);
        cable.runUntil({});
        QCOMPARE(cable.arrived.size(), 80U);
    }

    void aNotePassesADump() {
        Cable cable;
        cable.add(sysexOf(126), 200);
        for (int key = 1; key <= 8; ++key) {
            cable.runUntil(key * 1s);
            cable.add("note_on 1 " + std::to_string(key) + " 90");
        }
        cable.runUntil(9s);
        QCOMPARE(cable.arrived.size(), 208U);
        for (int key = 1; key <= 8; ++key)
            QVERIFY(cable.arrivalOf("note_on 1 " + std::to_string(key) + " 90") < key * 1s + 55ms);
    }

    void anInstrumentHasTimeAfterAReset() {
        Cable cable;
        cable.add("sysex 7E 7F 09 01");
        cable.add("program 1 5");
        cable.runUntil(1s);
        QVERIFY(cable.arrivalOf("program 1 5") >= cable.arrivalOf("sysex 7E 7F 09 01") + 50ms);
    }

    void aFastDeviceIsNotHeldToTheRateOfACable() {
        const auto sentAtOnce = [](const std::string& message) {
            Cable cable;
            cable.add(message, 1000);
            while (cable.pacer.take({}))
                cable.pacer.noteBacklog(0, {});
            return 1000 - cable.pacer.size();
        };
        QCOMPARE(sentAtOnce("cc 1 7 1"), 1000U);
        QVERIFY(sentAtOnce(sysexOf(8)) < 10);
    }

    void panicBreaksIntoALongSysexThatThenStartsAgain() {
        Cable cable;
        cable.add(sysexOf(9000));
        cable.runUntil(1s);
        cable.add("note_on 1 60 90");
        cable.pacer.interrupt({{0xB0, 123, 0}}, cable.now);
        cable.runUntil(9s);
        QCOMPARE(cable.arrived.size(), 2U);
        QVERIFY(cable.arrivalOf("cc 1 123 0") < 1060ms && cable.arrivalOf(sysexOf(9000)) > 3880ms);
    }

    void randomTrafficArrivesWholeAndKeepsItsMeaning() {
        for (unsigned seed = 0; seed < 100; ++seed) {
            SeededRandom random{seed};
            Cable cable;
            std::vector<Message> sent;
            for (int count = 0; count < 80; ++count) {
                const std::string text = randomMidi(random);
                sent.push_back(parseMessage(text).value());
                cable.add(text);
                cable.runUntil(cable.now + Millis{random.oneIn(8) ? random.between(0, 600) : 0});
            }
            cable.runUntil(1h);
            std::vector<Message> arrived;
            std::ranges::transform(cable.arrived, std::back_inserter(arrived),
                                   &Cable::Arrival::first);
            QVERIFY2(ordersIn(arrived) == ordersIn(sent) && cable.longestBacklog <= 120ms,
                     QByteArray::number(seed));
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::DevicesTest)
#include "devices_test.moc"
