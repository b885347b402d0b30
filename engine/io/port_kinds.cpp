#include "engine/io/port_kinds.h"

#include "engine/io/midi/midi_connections.h"
#include "engine/io/osc/osc_connections.h"

#include <array>

namespace fermata {
namespace {

/// In the order of `Protocol`.
constexpr std::array portKinds{
    PortKind{openOscInput, openOscOutput},
    PortKind{openMidiInput, openMidiOutput},
};

} // namespace

const PortKind& kindOf(const Port& port) {
    return portKinds.at(static_cast<std::size_t>(port.protocol));
}

} // namespace fermata
