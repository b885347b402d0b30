#pragma once

#include "model/edits/apply.h"

namespace fermata {

/// Refuses a change after which, as written, a rule is broken that was not, or by a texture that
/// did not break it before. Faults that were there already must not block the changes that mend
/// them one by one.
///
/// `origins` are those of `Edited`. Without them, objects are taken to have kept their ids.
tl::expected<void, Refusal> breaksNoNewRule(const Page& before, const Page& after,
                                            std::span<const ObjectIndex> origins = {});

} // namespace fermata
