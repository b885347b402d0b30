#pragma once

#include "model/edits/apply.h"

namespace fermata {

/// Refuses a change that, as written, sets a rule or a texture against a rule that it kept before.
/// Faults that were there already must not block the changes that mend them one by one.
///
/// `origins` are those of `Edited`. Without them, objects are taken to have kept their ids.
tl::expected<void, Refusal> breaksNoNewRule(const Page& before, const Page& after,
                                            std::span<const ObjectIndex> origins = {});

} // namespace fermata
