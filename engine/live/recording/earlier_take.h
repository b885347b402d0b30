#pragma once

#include "model/base/result.h"

#include <filesystem>
#include <functional>
#include <optional>

namespace fermata {

/// Has `write` make the take at `path`, without losing one that is there already: `monday.take`
/// first becomes `monday.1.take`, or whichever number is free. Returns that name, if there was such
/// a take. If it cannot be kept, nothing is written; if `write` fails, it gets its name back.
Result<std::optional<std::filesystem::path>>
keepingEarlierTake(const std::filesystem::path& path, const std::function<Result<void>()>& write);

} // namespace fermata
