#pragma once

#include "engine/io/midi/midi_system.h"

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
    DeviceBinding(Port port, FindMidiSystems findSystems, MidiReceiver receiver = {});

    struct Outcome {
        PortStatus::State state = PortStatus::State::Absent;
        /// The end of a sentence about the port.
        std::string predicate;
        /// Whether it has just been joined, after being joined to nothing.
        bool isBack = false;
    };

    /// Lets go of what has gone, and looks for what is missing. For one thread at a time.
    Outcome refresh();

    enum class Delivery { Sent, Unplugged, Dropped };

    /// Any thread. It waits for no search, but may wait for room.
    Delivery send(const MidiBytes& bytes);

private:
    void dropLost();
    void connectTo(MidiSystem& system);
    std::string describeConnections() const;

    const Port port_;
    const FindMidiSystems findSystems_;
    const MidiReceiver receiver_;
    /// Held to send, and to change `connections_`.
    std::mutex mutex_;
    /// By the name of their system.
    std::map<std::string, std::unique_ptr<DevicePort>> connections_;
};

} // namespace fermata
