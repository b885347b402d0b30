#pragma once

#include "model/base/result.h"

#include <filesystem>
#include <span>
#include <string_view>
#include <utility>

namespace fermata {

/// The system's own words for an error, or its number where the system has none.
std::string causeInWords(const std::error_code& error);

/// An open file, with the calls that the standard library lacks or that differ between systems.
/// An error holds the system's own words for the cause, without the file's name.
class SystemFile {
public:
    static Result<SystemFile> openToRead(const std::filesystem::path& path);
    /// To write in place, as a device or a pipe must be.
    static Result<SystemFile> openToWrite(const std::filesystem::path& path);
    /// Makes the file, or empties it.
    static Result<SystemFile> openAfresh(const std::filesystem::path& path);
    /// Makes a temporary file in the folder of `target`, with the permissions of `target` if that
    /// exists. Unless `commit` succeeds, it is gone with this object.
    static Result<SystemFile> openToReplace(const std::filesystem::path& target);

    /// Whether this user may write to a file that exists.
    static bool isWritable(const std::filesystem::path& path);

    SystemFile(SystemFile&& other) noexcept;
    SystemFile& operator=(SystemFile&&) = delete;
    ~SystemFile();

    /// Returns how many bytes it read: 0 at the end of the file.
    Result<std::size_t> read(std::span<char> buffer) const;
    /// Writes all of `bytes`.
    Result<void> write(std::string_view bytes) const;
    /// Goes to that many bytes from the start. It fails on a pipe.
    Result<void> seek(std::size_t position) const;
    /// After `openToReplace`: flushes the file to the disk, and renames it to its target.
    Result<void> commit();

private:
    SystemFile() = default;
    static Result<SystemFile> open(const std::filesystem::path& path, int flags);

    int descriptor_ = -1;
    std::filesystem::path target_;
    /// Empty while there is no name to remove.
    std::filesystem::path temporary_;
};

} // namespace fermata
