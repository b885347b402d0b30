#pragma once

#include "model/page.h"

namespace fermata::bench {

/// With a short leash, as Fermata's solver has, no point may go further than the held one.
enum class Leash { None, Short };

/// One step of a drag the plain way: a Gecode variable for each point, one `linear` for each hard
/// constraint, and propagation from the held box. It stops short of choosing the other dates.
/// Returns how many points have to move.
std::size_t dragWithLinears(const Page& page, ObjectIndex held, Millis date, Leash leash);

} // namespace fermata::bench
