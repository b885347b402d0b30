#pragma once

#include "model/commands/outcome.h"

namespace fermata {

/// A score of its own, starting at 0, made of some objects, their contents and the relations among
/// them. It has the named outputs of `score`, which their messages may use.
Score excerptOf(const Score& score, std::span<const std::string> ids);

/// Puts the page of `excerpt` into the box `parent` at `date`. Objects whose ids are taken get new
/// ones, and a named output comes along if the excerpt cannot do without it.
CommandOutcome pasteExcerpt(const Score& score, const Score& excerpt, ObjectIndex parent,
                            Millis date);

/// Puts a copy of some objects straight after them.
CommandOutcome duplicateObjects(const Score& score, std::span<const std::string> ids);

} // namespace fermata
