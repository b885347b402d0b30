#include "engine/io/midi/midi_connections.h"
#include "tests/engine/ports/eventually.h"
#include "tests/model/wording.h"

namespace fermata::test {
namespace {

using State = PortStatus::State;

/// A MIDI system whose devices a test plugs and unplugs.
class Studio : public MidiSystem, public std::enable_shared_from_this<Studio> {
public:
    std::string name() const override { return "the studio"; }
    std::vector<std::string> devices(Direction /*direction*/) override { return plugged; }
    std::unique_ptr<DevicePort> openInput(const std::string& device, const std::string& label,
                                          MidiReceiver receiver) override {
        play = std::move(receiver);
        return openOutput(device, label);
    }
    std::unique_ptr<DevicePort> openOutput(const std::string& device,
                                           const std::string& /*label*/) override {
        return std::make_unique<Cable>(*this, device);
    }

    FindMidiSystems finder() {
        return [self = shared_from_this()] { return MidiSystems{self}; };
    }
    QStringList received() {
        const std::scoped_lock lock{mutex_};
        return received_;
    }

    std::vector<std::string> plugged;
    MidiReceiver play;

private:
    class Cable : public DevicePort {
    public:
        Cable(Studio& studio, std::string device) : studio_(studio), device_(std::move(device)) {}

        const std::string& device() const override { return device_; }
        bool verify() override { return std::ranges::count(studio_.plugged, device_) > 0; }
        bool send(const MidiBytes& bytes) override {
            const std::scoped_lock lock{studio_.mutex_};
            studio_.received_ << shown(formatMessage(decodeMidi(bytes).value()));
            return true;
        }

    private:
        Studio& studio_;
        std::string device_;
    };

    std::mutex mutex_;
    QStringList received_;
};

Port midiPort(const std::string& device) {
    return {.protocol = Protocol::Midi, .address = device};
}

/// Sends the messages, and waits until they have all left.
bool deliver(OutputConnection& connection, std::initializer_list<const char*> messages) {
    const std::uint64_t total = connection.status().messages + messages.size();
    for (const char* message : messages)
        if (!connection.send(parseMessage(message).value()))
            return false;
    return eventually([&] { return connection.status().messages == total; });
}

} // namespace

class MidiConnectionsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() { studio_ = std::make_shared<Studio>(); }

    void followsADeviceThatIsAbsentRepluggedAndRenumbered() {
        int wakeUps = 0;
        const auto connection =
            openMidiInput(midiPort("fcb"), [&] { ++wakeUps; }, studio_->finder());
        QCOMPARE(connection->status().state, State::Absent);
        for (const std::string name : {"FCB1010 20:0", "FCB1010 28:0"}) {
            studio_->plugged = {"Other 16:0", name};
            connection->refresh();
            QCOMPARE(connection->status().state, State::Open);
            QCOMPARE(connection->status().description,
                     "MIDI input \"fcb\" is connected to \"" + name + "\" on the studio");
            studio_->play(MidiBytes{0xB0, 64, 127});
            QCOMPARE(formatMessage(connection->receive()->value().at(0)), "cc 1 64 127");
            QVERIFY(!connection->receive());

            studio_->plugged = {"Other 16:0"};
            connection->refresh();
            QCOMPARE(connection->status().state, State::Absent);
        }
        QCOMPARE(wakeUps, 2);
        QCOMPARE(connection->status().messages, 2U);
    }

    void doesWithoutAnyMidiSystem() {
        const auto connection = openMidiOutput(midiPort({}), [] { return MidiSystems{}; });
        QVERIFY(connection->send(parseMessage("note_on 1 60 90").value()));
        QCOMPARE(connection->status().state, State::Absent);
        QVERIFY(shown(connection->status().description).contains("no MIDI system"));
    }

    void endsTheNotesThatADeviceHeldWhileItWasAway() {
        studio_->plugged = {"Synth"};
        const auto connection = openMidiOutput(midiPort("Synth"), studio_->finder());
        QVERIFY(deliver(*connection,
                        {"note_on 2 60 90", "note_on 2 61 90", "note_on 2 61 0", "cc 2 64 127"}));
        studio_->plugged = {};
        connection->refresh();
        studio_->plugged = {"Synth"};
        connection->refresh();
        QCOMPARE(studio_->received().mid(4), (QStringList{"note_off 2 60 0", "cc 2 64 0"}));
    }

    void deliversAllAndEndsItsNotesWhenItCloses() {
        studio_->plugged = {"Synth"};
        auto connection = openMidiOutput(midiPort("Synth"), studio_->finder());
        for (int count = 0; count < 5000; ++count)
            QVERIFY(connection->send(parseMessage("note_on 1 60 90").value()));
        connection.reset();
        QCOMPARE(studio_->received().mid(4999),
                 (QStringList{"note_on 1 60 90", "note_off 1 60 0"}));
    }

    void silencesEachNoteAndThenEveryChannel() {
        studio_->plugged = {"Synth"};
        const auto connection = openMidiOutput(midiPort("Synth"), studio_->finder());
        QVERIFY(deliver(*connection, {"note_on 3 60 90"}));
        connection->silence();
        QVERIFY(eventually([&] { return studio_->received().size() == 2 + 3 * 16; }));
        QCOMPARE(studio_->received().mid(1, 4),
                 (QStringList{"note_off 3 60 0", "cc 1 64 0", "cc 1 123 0", "cc 1 120 0"}));
        QCOMPARE(studio_->received().last(), "cc 16 120 0");
    }

    void countsInputThatNobodyTakes() {
        studio_->plugged = {"Keys"};
        const auto connection = openMidiInput(midiPort("Keys"), [] {}, studio_->finder());
        for (int count = 0; count < 65'536 + 7; ++count)
            studio_->play(MidiBytes{0xD0, 1});
        QCOMPARE(connection->takeDropped(), 7U);
    }

private:
    std::shared_ptr<Studio> studio_;
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::MidiConnectionsTest)
#include "midi_connections_test.moc"
