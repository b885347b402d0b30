#pragma once

#include "model/page.h"
#include "model/timing/arc.h"
#include "model/timing/culprit.h"

namespace fermata {

/// Puts the reasons of a contradiction on `page` into words.
std::vector<Culprit> culpritsOf(const Page& page, std::span<const Reason> reasons);

/// "these cannot all hold: ...", with the culprits.
Refusal contradictionOf(const Page& page, std::span<const Reason> reasons);

} // namespace fermata
