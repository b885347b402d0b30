#pragma once

#include "engine/io/connection/port_connection.h"

#include <memory>

namespace fermata {

/// How the ports of one protocol are opened. Each gives a connection whatever happens, whose status
/// tells whether it works.
struct PortKind {
    std::unique_ptr<InputConnection> (*openInput)(const Port&, const PortListener&);
    std::unique_ptr<OutputConnection> (*openOutput)(const Port&, const PortListener&);
};

const PortKind& kindOf(const Port& port);

} // namespace fermata
