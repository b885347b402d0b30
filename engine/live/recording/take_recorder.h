#pragma once

#include "engine/take.h"
#include "model/file/system_file.h"

namespace fermata {

/// Writes a take as it is played, so that it outlives a crash. Errors start with the file's name.
class TakeRecorder {
public:
    /// Starts the file afresh.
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
    TakeRecorder(std::filesystem::path path, SystemFile file)
        : path_(std::move(path)), file_(std::move(file)) {}
    Result<void> append(const std::string& text);

    std::filesystem::path path_;
    SystemFile file_;
    std::size_t size_ = 0;
    std::optional<std::size_t> reachedAt_;
};

} // namespace fermata
