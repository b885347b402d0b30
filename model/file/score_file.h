#pragma once

#include "model/score.h"
#include "model/timing/culprit.h"

#include <filesystem>

namespace fermata {

/// The number after `"fermata"` in the files that this version reads and writes.
inline constexpr int fileFormat = 1;

struct LoadedScore {
    Score score;
    /// Unknown keys, doubtful names and rules broken as written.
    std::vector<std::string> warnings;
};

/// Reads the text of a `.fermata` file. An error names the line or the object, and the cause.
Result<LoadedScore> readScore(std::string_view text);

/// If `readScore` fails only because the hard constraints or written dates cannot hold, the
/// culprits.
std::optional<Refusal> contradictionIn(std::string_view text);

/// The text of a `.fermata` file: one object to a line, in a stable order, every date written.
std::string writeScore(const Score& score);

/// `readScore` on a file. Errors and warnings start with its name.
Result<LoadedScore> loadScore(const std::filesystem::path& path);

/// Replaces the file in one step, so that a failure or a crash leaves the old one intact.
Result<void> saveScore(const Score& score, const std::filesystem::path& path);

} // namespace fermata
