#pragma once

#include "engine/take.h"

#include <fstream>

namespace fermata {

/// Writes a take as it is played, so that it outlives a crash.
class TakeRecorder {
public:
    /// Starts the file afresh. Errors start with its name.
    static Result<TakeRecorder> open(const std::filesystem::path& path,
                                     const PerformanceOptions& options);

    /// The line is in the file when this returns.
    Result<void> add(const TakeLine& line);

private:
    explicit TakeRecorder(std::filesystem::path path);
    Result<void> write(const std::string& text);

    std::filesystem::path path_;
    std::ofstream file_;
};

} // namespace fermata
