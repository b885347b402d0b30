#pragma once

#include "model/page.h"
#include "model/timing/culprit.h"

namespace fermata {

/// Which of an object's dates a file gives.
struct Written {
    bool start = true;
    bool duration = true;
};

/// Gives the unwritten dates of a page the earliest values that fit the written ones, or says which
/// constraints and written dates contradict each other. `written` has an entry for each object,
/// the outermost box included, and the page has passed `validateStructure`.
tl::expected<void, Refusal> completeDates(Page& page, std::span<const Written> written);

} // namespace fermata
