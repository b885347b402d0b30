#pragma once

#include "model/page.h"

namespace fermata::bench {

/// One step of a drag the plain way: a Gecode variable for each point, one `linear` for each hard
/// constraint, and a search that keeps each point as near to its written date as it can. Returns
/// how many points have moved.
std::size_t dragWithLinears(const Page& page, ObjectIndex held, Millis date);

} // namespace fermata::bench
