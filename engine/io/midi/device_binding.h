#pragma once

#include "engine/io/midi/device_chooser.h"

#include <map>
#include <mutex>

namespace fermata {

using MidiSystems = std::vector<std::shared_ptr<MidiSystem>>;
/// `MidiSystem::running`, or a stand-in.
using FindMidiSystems = std::function<MidiSystems()>;

/// Keeps one of the score's MIDI ports joined to whatever answers to its name: one device, or a
/// virtual port on every running system.
class DeviceBinding {
public:
    /// With a `receiver` it is an input, and without one an output.
    DeviceBinding(Port port, std::shared_ptr<DeviceClaims> claims, FindMidiSystems findSystems,
                  MidiReceiver receiver = {});

    struct Outcome {
        PortStatus::State state = PortStatus::State::Absent;
        /// The end of a sentence about the port.
        std::string predicate;
        /// Whether it has just been joined, after being joined to nothing.
        bool isBack = false;
        /// Whether it was cut off since the last time, too briefly for its state to show it.
        bool wasInterrupted = false;
        /// Whether the device may be the wrong one, as `predicate` then says.
        bool isAmbiguous = false;
    };

    /// What the user is told if `wasInterrupted`.
    static constexpr const char* interruption = "was cut off for a moment, and is connected again";

    /// Lets go of what has gone, and looks for what is missing. For one thread at a time.
    Outcome refresh();

    enum class Delivery { Sent, Unplugged, Dropped };

    // These are for any thread, and wait for no search. See `DevicePort`.
    Delivery send(const MidiPiece& piece);
    bool leadsToHardware() const;
    std::optional<std::size_t> backlog() const;

private:
    Direction direction() const { return receiver_ ? Direction::In : Direction::Out; }
    void dropLost();
    void findSystems();
    void seekDevice();
    void watchRivals();
    Result<void> connectTo(MidiSystem& system, const std::string& device);
    std::string describe() const;

    const Port port_;
    const FindMidiSystems findSystems_;
    const MidiReceiver receiver_;
    DeviceChooser chooser_;
    /// Kept between searches, so that their announcements go on.
    MidiSystems systems_;
    /// The device that it has or last had, and the name of its system.
    MidiDevice device_;
    std::string system_;
    /// Why the device may be the wrong one, or why there is none. May be empty.
    std::string doubt_;

    /// Held to send, and to change `connections_`.
    mutable std::mutex mutex_;
    /// By the name of their system.
    std::map<std::string, std::unique_ptr<DevicePort>> connections_;
};

} // namespace fermata
