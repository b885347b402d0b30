#include "engine/io/midi/midi_connections.h"
#include "engine/io/system/failure.h"
#include "engine/io/system/platform.h"
#include "tests/engine/ports/eventually.h"
#include "tests/engine/ports/fake_midi_system.h"
#include "tests/model/wording.h"

namespace fermata::test {
namespace {

using State = PortStatus::State;

bool send(OutputConnection& connection, const char* message) {
    Bytes bytes;
    return connection.encode(parseMessage(message).value(), bytes) && connection.transmit(bytes);
}

/// Sends the messages, and waits until they have all left.
bool deliver(OutputConnection& connection, std::initializer_list<const char*> messages) {
    const std::uint64_t total = connection.status().messages + messages.size();
    for (const char* message : messages)
        if (!send(connection, message))
            return false;
    return eventually([&] { return connection.status().messages == total; });
}

} // namespace

class MidiConnectionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() { system_ = std::make_shared<FakeMidiSystem>(); }

    void followsADeviceThatIsAbsentRepluggedAndRenumbered() {
        int wakeUps = 0;
        const auto connection =
            openDeviceInput(midiPort("fcb"), {.wake = [&] { ++wakeUps; }}, system_->finder());
        QCOMPARE(connection->status().state, State::Absent);
        for (const std::string name : {"FCB1010 20:0", "FCB1010 28:0"}) {
            system_->plug({"Other 16:0", name});
            connection->refresh();
            QCOMPARE(connection->status().state, State::Open);
            QCOMPARE(connection->status().description,
                     "MIDI input \"fcb\" is connected to \"" + name + "\" on the fake");
            const Time before = clockNow();
            system_->play(MidiBytes{0xB0, 64, 127});
            const Time after = clockNow();
            const Arrival arrival = connection->receive()->value();
            QCOMPARE(formatMessage(arrival.messages.at(0)), "cc 1 64 127");
            QVERIFY(before <= arrival.time && arrival.time <= after);
            QVERIFY(!connection->receive());

            system_->plug({"Other 16:0"});
            connection->refresh();
            QCOMPARE(connection->status().state, State::Absent);
        }
        QCOMPARE(wakeUps, 2);
        QCOMPARE(connection->status().messages, 2U);
    }

    void joinsADeviceAgainThatWasCutOffUnseen() {
        system_->plug({"Synth"});
        const auto connection = openDeviceOutput(midiPort("Synth"), {}, system_->finder());
        QVERIFY(deliver(*connection, {"note_on 1 60 90", "cc 1 66 127"}));
        system_->cutAllOff();
        connection->refresh();
        QCOMPARE(connection->status().state, State::Open);
        QCOMPARE(shown(connection->takeNotices().at(0)),
                 "MIDI output \"Synth\" was cut off for a moment, and is connected again");
        QCOMPARE(system_->received().mid(2), (QStringList{"note_off 1 60 0", "cc 1 66 0"}));
    }

    void sendsALongSysexWholeAtItsRate() {
        system_->plug({"Synth"});
        Port port = midiPort("Synth");
        port.rate = 20'000;
        const auto connection = openDeviceOutput(port, {}, system_->finder());
        const QByteArray dump = "sysex" + QByteArray{" 55"}.repeated(4000);
        QVERIFY(deliver(*connection, {dump.constData(), "note_on 1 60 90"}));
        QCOMPARE(system_->received(), (QStringList{dump, "note_on 1 60 90"}));
        QCOMPARE(system_->largestPiece(), 800U);
        QVERIFY(eventually([&] { return !connection->isSending(); }));
    }

    void doesWithoutAnyMidiSystem() {
        const auto connection = openDeviceOutput(midiPort({}), {}, [] { return MidiSystems{}; });
        QVERIFY(send(*connection, "note_on 1 60 90"));
        QCOMPARE(connection->status().state, State::Absent);
        QVERIFY(shown(connection->status().description).contains("no MIDI system"));
    }

    void endsTheNotesThatADeviceHeldWhileItWasAway() {
        system_->plug({"Synth"});
        const auto connection = openDeviceOutput(midiPort("Synth"), {}, system_->finder());
        QVERIFY(deliver(*connection,
                        {"note_on 2 60 90", "note_on 2 61 90", "note_on 2 61 0", "cc 2 64 127"}));
        system_->plug({});
        connection->refresh();
        system_->plug({"Synth"});
        connection->refresh();
        QCOMPARE(system_->received().mid(4), (QStringList{"note_off 2 60 0", "cc 2 64 0"}));
    }

    void deliversAllAndEndsItsNotesWhenItCloses() {
        system_->plug({"Synth"});
        auto connection = openDeviceOutput(midiPort("Synth"), {}, system_->finder());
        for (int count = 0; count < 5000; ++count)
            QVERIFY(send(*connection, "note_on 1 60 90"));
        connection.reset();
        QCOMPARE(system_->received().mid(4999),
                 (QStringList{"note_on 1 60 90", "note_off 1 60 0"}));
    }

    void silencesEachNoteAndThenEveryChannel() {
        system_->plug({"Synth"});
        const auto connection = openDeviceOutput(midiPort("Synth"), {}, system_->finder());
        QVERIFY(deliver(*connection, {"note_on 3 60 90"}));
        connection->silence();
        QVERIFY(eventually([&] { return system_->received().size() == 2 + 6 * 16; }));
        QCOMPARE(system_->received().mid(1, 7),
                 (QStringList{"note_off 3 60 0", "cc 1 64 0", "cc 1 66 0", "cc 1 69 0", "bend 1 0",
                              "cc 1 123 0", "cc 1 120 0"}));
        QCOMPARE(system_->received().last(), "cc 16 120 0");
    }

    void tellsOfAnExceptionOnItsThreadAndGoesOn() {
        system_->plug({"Synth"});
        FailureSlot failures;
        const auto connection = openDeviceOutput(
            midiPort("Synth"), {.fail = [&](std::string text) { failures.put(std::move(text)); }},
            system_->finder());
        QVERIFY(send(*connection, "program 1 13"));
        QVERIFY(deliver(*connection, {"note_off 1 60 0"}));
        QCOMPARE(failures.take().value_or(""), R"(MIDI output "Synth": the driver broke)");
    }

    void countsInputThatNobodyTakes() {
        system_->plug({"Keys"});
        const auto connection = openDeviceInput(midiPort("Keys"), {}, system_->finder());
        for (int count = 0; count < 65'536 + 7; ++count)
            system_->play(MidiBytes{0xD0, 1});
        QCOMPARE(connection->takeDropped(), 7U);
    }

private:
    std::shared_ptr<FakeMidiSystem> system_;
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::MidiConnectionsTest)
#include "midi_connections_test.moc"
