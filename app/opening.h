#pragma once

#include "app/commands.h"
#include "engine/performance.h"
#include "engine/take.h"

/// The first steps that the commands share, and how they complain.
namespace fermata::app {

/// Prints the error, and returns the exit status for it.
int refuse(const Error& error);
void warn(const std::string& text);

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
