#pragma once

#include "engine/core/running/process_context.h"
#include "model/score.h"

#include <variant>

namespace fermata {

/// The reaction at this position in the score's list.
struct ReactionAt {
    std::size_t position = 0;
    bool operator==(const ReactionAt&) const = default;
};

/// A `/fermata/edit`, not yet parsed.
struct OutsideEdit {
    Message message;
};

/// What asks for a running score to be changed: one of its reactions, an input or a process.
using ChangeRequest = std::variant<ReactionAt, OutsideEdit, ProcessRequest>;

/// The id that the trace tells its outcome under.
const std::string& idOf(const ChangeRequest& request, const Score& score);

/// The edits that it asks for, or why they are refused before they are tried. Any thread.
Result<std::vector<Edit>> editsOf(const ChangeRequest& request, const Score& score);

/// The detail of the trace's `change` line.
std::string describeEdits(std::span<const Edit> edits);

} // namespace fermata
