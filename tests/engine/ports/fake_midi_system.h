#pragma once

#include "engine/io/midi/device_binding.h"

#include <QStringList>

#include <atomic>

namespace fermata::test {

/// A MIDI system whose devices a test plugs and unplugs. Sending `program 1 13` breaks its driver.
class FakeMidiSystem : public MidiSystem, public std::enable_shared_from_this<FakeMidiSystem> {
public:
    std::string name() const override { return "the fake"; }
    std::vector<MidiDevice> devices(Direction /*direction*/) override { return plugged_; }
    OpenedPort openInput(const std::string& device, const std::string& label,
                         MidiReceiver receiver) override;
    OpenedPort openOutput(const std::string& device, const std::string& label) override;

    FindMidiSystems finder();
    /// These are all its devices from now on. A name may end with `|SOCKET`.
    void plug(const std::vector<std::string>& names);
    /// The devices stay, but the ports that are open are no longer joined to them.
    void cutAllOff() { ++cuts_; }

    QStringList received();
    std::size_t largestPiece() const { return largestPiece_; }

    /// Plays into the input that was opened last.
    MidiReceiver play;

private:
    class FakePort;

    std::vector<MidiDevice> plugged_;
    int cuts_ = 0;
    std::atomic<std::size_t> largestPiece_ = 0;
    std::mutex mutex_;
    QStringList received_;
};

Port midiPort(const std::string& device);

} // namespace fermata::test
