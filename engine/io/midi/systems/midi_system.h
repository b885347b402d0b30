#pragma once

#include "engine/io/connection/port_status.h"
#include "model/messages/midi_codec.h"

#include <functional>
#include <memory>

namespace fermata {

/// A port of some other program or of a piece of hardware.
struct MidiDevice {
    std::string name;
    /// Where it is plugged in, such as `1-2.3`, if the system tells. Unlike its numbers, that is
    /// the same when it comes back.
    std::string socket;
    /// Whether the name ends with its place in the list of devices, as on Windows.
    bool endsInIndex = false;
    bool operator==(const MidiDevice&) const = default;
};

/// Called on a thread of the MIDI system with each message that comes in, and with no bytes where
/// some have been lost.
using MidiReceiver = std::function<void(std::span<const unsigned char>)>;

/// A message, or one stretch of a SysEx that is sent slowly.
struct MidiPiece {
    const MidiBytes& message;
    std::size_t first = 0;
    std::size_t size = message.size();

    bool isFirst() const { return first == 0; }
    bool isLast() const { return first + size == message.size(); }
};

/// One open MIDI port. Closing it first lets what was sent leave.
class DevicePort {
public:
    virtual ~DevicePort() = default;

    /// Whether its system still runs, and it is still joined to its device.
    virtual bool verify() = 0;
    /// Whether it is known, without asking, that its system has gone. Any thread.
    virtual bool isOrphaned() const { return false; }

    // The rest are for outputs, and may run beside `verify`.

    /// It may wait for room. False if it was dropped. A port that cannot send a message in pieces
    /// sends it all with the first.
    virtual bool send(const MidiPiece& /*piece*/) { return false; }
    /// Whether it leads to hardware, which may be no faster than a MIDI cable.
    virtual bool leadsToHardware() const { return false; }
    /// How many bytes the hardware's driver has yet to pass on, if the system tells.
    virtual std::optional<std::size_t> backlog() const { return std::nullopt; }
};

using OpenedPort = Result<std::unique_ptr<DevicePort>>;

/// ALSA, JACK, or another platform's MIDI. Every function may take long.
class MidiSystem {
public:
    /// Those that are running now. It prints nothing and throws nothing when there is none.
    static std::vector<std::shared_ptr<MidiSystem>> running();

    virtual ~MidiSystem() = default;

    virtual std::string name() const = 0;
    /// One that has stopped is not found again until all have let go of it.
    virtual bool isRunning() const { return true; }
    /// The ports that could serve as Fermata's input or output.
    virtual std::vector<MidiDevice> devices(Direction direction) = 0;

    /// Opens a port called `label`, joined to the device of that full name unless it is empty.
    virtual OpenedPort openInput(const std::string& device, const std::string& label,
                                 MidiReceiver receiver) = 0;
    virtual OpenedPort openOutput(const std::string& device, const std::string& label) = 0;
};

/// What other programs see Fermata's ports under.
inline const char* clientName(Direction direction) {
    return direction == Direction::In ? "Fermata-in" : "Fermata-out";
}

} // namespace fermata
