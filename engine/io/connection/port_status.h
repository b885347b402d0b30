#pragma once

#include "engine/io/system/service_status.h"
#include "model/ports/port.h"

#include <cstdint>

namespace fermata {

enum class Direction { In, Out };

/// How one port is doing.
struct PortStatus {
    enum class State {
        Open,
        /// A MIDI device, or the whole MIDI system, is not there. It is looked for again and again.
        Absent,
        /// An OSC port is taken, or its address is wrong.
        Failed,
    };

    Port port;
    Direction direction = Direction::In;
    State state = State::Absent;
    /// A sentence that names the port: what it is connected to, or why it is not.
    std::string description;
    /// Messages through it so far, for an activity light.
    std::uint64_t messages = 0;
    /// For an output that has the preview synthesizer behind it.
    std::optional<ServiceStatus> preview;
    /// Whether it is open, but perhaps on the wrong device. The description says why.
    bool isAmbiguous = false;
};

} // namespace fermata
