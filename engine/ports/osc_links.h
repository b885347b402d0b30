#pragma once

#include "engine/ports/link.h"

namespace fermata {

/// Each gives a link whatever happens: its status tells whether the port could be opened.
std::unique_ptr<InputLink> openOscInput(const Port& port);
std::unique_ptr<OutputLink> openOscOutput(const Port& port);

} // namespace fermata
