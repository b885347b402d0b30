#pragma once

#include "engine/machine/situation.h"
#include "model/edits/apply.h"

namespace fermata {

/// How far a performance has got, as edits see it. The contents of a loop that has started are
/// fixed.
Past pastOf(const Situation& situation);

/// Applies edits to the score of a running performance, which itself is left as it is. They act on
/// the written dates, and the result must also fit the actual times so far.
tl::expected<Edited, Refusal> tryChange(const Situation& situation, std::span<const Edit> edits);

} // namespace fermata
