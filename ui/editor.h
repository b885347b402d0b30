#pragma once

#include <filesystem>
#include <optional>

namespace fermata::ui {

/// Opens the editor's window, on `score` if one is given, and returns the exit status when it
/// closes. `programName` is the first word of the command line.
int runEditor(char* programName, const std::optional<std::filesystem::path>& score);

} // namespace fermata::ui
