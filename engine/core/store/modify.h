#pragma once

#include "model/rules/rule.h"

namespace fermata {

/// A rule, and the voices that it would be judged on. The last of them is the texture in question.
struct Demand {
    const Expression* rule = nullptr;
    std::vector<Voice> voices;
    /// See `ruleHolds`.
    std::size_t firstNew = 0;
    /// The cases before `firstNew` are left out because they hold, and not because the rule was
    /// broken before.
    bool doOldCasesHold = false;
};

/// The search gives up after this many nodes, rather than after a time, so that replays agree.
inline constexpr unsigned long mostModifyNodes = 4000;

/// Nor does it look further than this from a written value, which bounds the work at each node.
inline constexpr std::int32_t furthestModification = 16'384;

/// The parameters within the texture's `choices` that meet every demand with the least total
/// change. Ties go to the lower values, taking parameters in order of name.
std::optional<Parameters> nearestParameters(const Content& texture,
                                            std::span<const Demand> demands);

} // namespace fermata
