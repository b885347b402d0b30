#pragma once

#include "model/edits/settle.h"
#include "model/score.h"

/// Commands are the larger steps of writing. Each takes a score to a score in one pass, however
/// many objects it touches.
namespace fermata {

struct Commanded {
    Score score;
    /// The ids of the objects that the command made, or else of those that it worked on.
    std::vector<std::string> subjects;
};

using CommandOutcome = tl::expected<Commanded, Refusal>;

/// The last step of a command. It settles the dates of `changed`, and refuses it for the reasons
/// for which an edit of `before` would be refused.
CommandOutcome concludeCommand(const Score& before, Commanded changed, const Intent& intent = {});

/// Those of `ids` that are not inside another of them, in file order.
std::vector<ObjectIndex> outermost(const Page& page, std::span<const std::string> ids);

/// The edits that make the page of `after` from that of `before`, for a running performance to
/// accept or refuse.
std::vector<Edit> editsBetween(const Page& before, const Page& after);

} // namespace fermata
