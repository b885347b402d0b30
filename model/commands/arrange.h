#pragma once

#include "model/commands/outcome.h"

/// The commands that work on many objects at once. Each takes the ids of a selection, in which an
/// object inside another selected one counts for nothing.
namespace fermata {

/// Puts objects that share a parent into a new supple texture.
CommandOutcome groupObjects(const Score& score, std::span<const std::string> ids);

/// Deletes objects, their contents and their relations.
CommandOutcome removeObjects(const Score& score, std::span<const std::string> ids);

/// Moves objects as one block, as far towards `distance` as the hard constraints let all of them.
CommandOutcome shiftObjects(const Score& score, std::span<const std::string> ids, Millis distance);

enum class Alignment {
    /// All start with the earliest.
    Starts,
    /// All end with the latest.
    Ends,
    /// Each starts as the one before it ends.
    Sequence,
};

/// Moves objects into line, as nearly as the hard constraints allow. It adds no relation.
CommandOutcome alignObjects(const Score& score, std::span<const std::string> ids,
                            Alignment alignment);

} // namespace fermata
