#pragma once

#include "app/commands.h"
#include "engine/performance.h"
#include "engine/take.h"

/// Reading the files that commands are given.
namespace fermata::app {

/// Loads a score and prints its warnings.
Result<Score> openScore(const std::filesystem::path& path);

/// Loads a take, if there is one, and prints its warning.
Result<Take> openTake(const std::optional<std::filesystem::path>& path);

/// Fails if writing `output` would destroy `input`.
Result<void> requireDistinct(const std::filesystem::path& input,
                             const std::filesystem::path& output);

/// `Performance::prepare`, whose error names the score's file.
Result<Performance> prepare(Score score, const std::filesystem::path& path,
                            const PerformanceOptions& options);

} // namespace fermata::app
