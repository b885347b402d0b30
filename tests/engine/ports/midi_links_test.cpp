#include "engine/ports/midi_links.h"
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
    std::unique_ptr<MidiConnection> openInput(const std::string& device, const std::string& label,
                                              MidiReceiver receiver) override {
        play = std::move(receiver);
        return openOutput(device, label);
    }
    std::unique_ptr<MidiConnection> openOutput(const std::string& device,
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
    class Cable : public MidiConnection {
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
bool deliver(OutputLink& link, std::initializer_list<const char*> messages) {
    const std::uint64_t total = link.status().messages + messages.size();
    for (const char* message : messages)
        if (!link.send(parseMessage(message).value()))
            return false;
    return eventually([&] { return link.status().messages == total; });
}

} // namespace

class MidiLinksTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void init() { studio_ = std::make_shared<Studio>(); }

    void followsADeviceThatIsAbsentRepluggedAndRenumbered() {
        int wakeUps = 0;
        const auto link = openMidiInput(midiPort("fcb"), [&] { ++wakeUps; }, studio_->finder());
        QCOMPARE(link->status().state, State::Absent);
        for (const std::string name : {"FCB1010 20:0", "FCB1010 28:0"}) {
            studio_->plugged = {"Other 16:0", name};
            link->refresh();
            QCOMPARE(link->status().state, State::Open);
            QCOMPARE(link->status().description,
                     "MIDI input \"fcb\" is connected to \"" + name + "\" on the studio");
            studio_->play(MidiBytes{0xB0, 64, 127});
            QCOMPARE(formatMessage(link->receive()->value().at(0)), "cc 1 64 127");
            QVERIFY(!link->receive());

            studio_->plugged = {"Other 16:0"};
            link->refresh();
            QCOMPARE(link->status().state, State::Absent);
        }
        QCOMPARE(wakeUps, 2);
        QCOMPARE(link->status().messages, 2U);
    }

    void doesWithoutAnyMidiSystem() {
        const auto link = openMidiOutput(midiPort({}), [] { return MidiSystems{}; });
        QVERIFY(link->send(parseMessage("note_on 1 60 90").value()));
        QCOMPARE(link->status().state, State::Absent);
        QVERIFY(shown(link->status().description).contains("no MIDI system"));
    }

    void endsTheNotesThatADeviceHeldWhileItWasAway() {
        studio_->plugged = {"Synth"};
        const auto link = openMidiOutput(midiPort("Synth"), studio_->finder());
        QVERIFY(deliver(*link,
                        {"note_on 2 60 90", "note_on 2 61 90", "note_on 2 61 0", "cc 2 64 127"}));
        studio_->plugged = {};
        link->refresh();
        studio_->plugged = {"Synth"};
        link->refresh();
        QCOMPARE(studio_->received().mid(4), (QStringList{"note_off 2 60 0", "cc 2 64 0"}));
    }

    void deliversAllAndEndsItsNotesWhenItCloses() {
        studio_->plugged = {"Synth"};
        auto link = openMidiOutput(midiPort("Synth"), studio_->finder());
        for (int count = 0; count < 5000; ++count)
            QVERIFY(link->send(parseMessage("note_on 1 60 90").value()));
        link.reset();
        QCOMPARE(studio_->received().mid(4999),
                 (QStringList{"note_on 1 60 90", "note_off 1 60 0"}));
    }

    void silencesEachNoteAndThenEveryChannel() {
        studio_->plugged = {"Synth"};
        const auto link = openMidiOutput(midiPort("Synth"), studio_->finder());
        QVERIFY(deliver(*link, {"note_on 3 60 90"}));
        link->silence();
        QVERIFY(eventually([&] { return studio_->received().size() == 2 + 3 * 16; }));
        QCOMPARE(studio_->received().mid(1, 4),
                 (QStringList{"note_off 3 60 0", "cc 1 64 0", "cc 1 123 0", "cc 1 120 0"}));
        QCOMPARE(studio_->received().last(), "cc 16 120 0");
    }

    void countsInputThatNobodyTakes() {
        studio_->plugged = {"Keys"};
        const auto link = openMidiInput(midiPort("Keys"), [] {}, studio_->finder());
        for (int count = 0; count < 65'536 + 7; ++count)
            studio_->play(MidiBytes{0xD0, 1});
        QCOMPARE(link->takeDropped(), 7U);
    }

private:
    std::shared_ptr<Studio> studio_;
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::MidiLinksTest)
#include "midi_links_test.moc"
