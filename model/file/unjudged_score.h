#pragma once

#include "model/file/score_file.h"

namespace fermata {

/// `loadScore`, less the warnings of rules that the page breaks. Finding those can take long, so it
/// is for callers that do so themselves, within a limit.
Result<LoadedScore> loadUnjudgedScore(const std::filesystem::path& path);

} // namespace fermata
