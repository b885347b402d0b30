#pragma once

#include "engine/io/connection/port_connection.h"

#include <memory>

namespace fermata {

/// Each gives a connection whatever happens: its status tells whether the port could be opened.
std::unique_ptr<InputConnection> openOscInput(const Port& port, const PortListener& listener);
std::unique_ptr<OutputConnection> openOscOutput(const Port& port, const PortListener& listener);

} // namespace fermata
