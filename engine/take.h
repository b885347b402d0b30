#pragma once

#include "engine/options.h"
#include "model/messages/message.h"

#include <filesystem>
#include <optional>

namespace fermata {

/// Something that the performer did, and when, counted from Play.
struct TakeLine {
    Time time{};
    Message message;
    bool operator==(const TakeLine&) const = default;
};

/// All that the performer did, in order of time.
struct Take {
    std::vector<TakeLine> lines;
    /// How the score was played, from the `# played with:` comment of a recorded take.
    PerformanceOptions options;
    /// That some of the text was not Unicode, or that its last line was cut short.
    std::optional<std::string> warning;
};

/// Reads lines of `TIME MESSAGE` and `#` comments. An error names the line and the cause.
/// A last line that was cut short, as by a full disk, is left out with a warning.
Result<Take> readTake(std::string_view text);
Result<Take> loadTake(const std::filesystem::path& path);

/// The comment lines that open a recorded take, each with its line end.
std::string formatTakeHeader(const PerformanceOptions& options);
/// Without a line end.
std::string formatTakeLine(const TakeLine& line);

} // namespace fermata
