#pragma once

#include "engine/io/connection/port_status.h"
#include "model/messages/midi_codec.h"

#include <functional>
#include <memory>

namespace fermata {

/// Called on a thread of the MIDI system with each message that comes in.
using MidiReceiver = std::function<void(std::span<const unsigned char>)>;

/// One open MIDI port. Closing it first lets what was sent leave.
class DevicePort {
public:
    virtual ~DevicePort() = default;

    /// The device's full name, or empty for a virtual port.
    virtual const std::string& device() const = 0;
    /// Whether its system and its device are still there. Mends what it can.
    virtual bool verify() = 0;
    /// Whether it is known, without asking, that its system has gone. Any thread.
    virtual bool isOrphaned() const { return false; }
    /// For outputs. It may wait for room, and may run beside `verify`. False if it was dropped.
    virtual bool send(const MidiBytes& /*bytes*/) { return false; }
};

/// ALSA, JACK, or another platform's MIDI. Every function may take long.
class MidiSystem {
public:
    /// Those that are running now. It prints nothing and throws nothing when there is none.
    static std::vector<std::shared_ptr<MidiSystem>> running();

    virtual ~MidiSystem() = default;

    virtual std::string name() const = 0;
    /// The full names of the ports that could serve as Fermata's input or output.
    virtual std::vector<std::string> devices(Direction direction) = 0;

    /// Opens a port called `label`, joined to `device` unless that is empty. Null if it fails.
    virtual std::unique_ptr<DevicePort>
    openInput(const std::string& device, const std::string& label, MidiReceiver receiver) = 0;
    virtual std::unique_ptr<DevicePort> openOutput(const std::string& device,
                                                   const std::string& label) = 0;
};

} // namespace fermata
