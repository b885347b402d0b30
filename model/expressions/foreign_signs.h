#pragma once

#include "model/base/result.h"
#include "model/expressions/tokens.h"

#include <optional>
#include <span>

namespace fermata {

/// The error for the first sign beyond ASCII, such as `≥` or a curly quote, among the tokens from
/// `firstLine` to `lastLine`. It says what to write instead.
///
/// Such a sign is cut out as part of a word, since letters of any script are. So a parser that
/// fails near one blames something else, and this error is the better one.
std::optional<Error> foreignSignAmong(std::span<const ExpressionToken> tokens,
                                      std::size_t firstLine = 0, std::size_t lastLine = 0);

} // namespace fermata
