#pragma once

#include "engine/take.h"

#include <fstream>

namespace fermata {

/// Starts the comment of a recorded take that tells how far its performance has got.
inline constexpr std::string_view reachedLead = "# reached: ";

/// Writes a take as it is played, so that it outlives a crash.
class TakeRecorder {
public:
    /// Starts the file afresh. Errors start with its name.
    static Result<TakeRecorder> open(const std::filesystem::path& path,
                                     const PerformanceOptions& options);
    /// Replaces the file in one step with `text`, a take so far, and goes on after that.
    static Result<TakeRecorder> goOn(const std::filesystem::path& path, const std::string& text,
                                     Time reached);

    /// The line is in the file when this returns.
    Result<void> add(const TakeLine& line);
    /// Rewrites the `reached` comment in its place. A pipe has none.
    Result<void> reach(Time time);

private:
    TakeRecorder(std::filesystem::path path, std::ios::openmode mode);
    Result<void> write(const std::string& text);

    std::filesystem::path path_;
    std::ofstream file_;
    std::streampos reachedAt_ = -1;
};

} // namespace fermata
