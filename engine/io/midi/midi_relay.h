#pragma once

#include "engine/io/connection/port_connection.h"

#include <memory>

/// MIDI for programs that hear only OSC: `note_on 1 60 100` goes out as `/midi/note_on 1 60 100`.
namespace fermata {

/// The address of a MIDI output that does this.
inline constexpr std::string_view relayAddress = "/midi";

bool isRelay(const Port& port);

/// Its messages go on to the first OSC output.
std::unique_ptr<OutputConnection> openRelay(const Port& port);

} // namespace fermata
