#include "model/file/text_file.h"

#include "model/file/system_file.h"
#include "model/text/letters.h"
#include "model/text/unicode.h"

#include <algorithm>
#include <vector>

namespace fermata {
namespace {

namespace fs = std::filesystem;

/// A path as valid UTF-8, whatever bytes its name has.
std::string nameOf(const fs::path& path) {
    const std::u8string bytes = path.u8string();
    std::string name;
    for (const char32_t character : charactersOf(std::string{bytes.begin(), bytes.end()}))
        appendCharacter(name, character);
    return name;
}

bool isReadOnly(const fs::file_status& status) {
    constexpr auto anyWrite =
        fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    return fs::exists(status) && (status.permissions() & anyWrite) == fs::perms::none;
}

/// Where a chain of symbolic links ends, even if no file is there yet. A circle gives `path`.
fs::path targetOfLinks(const fs::path& path) {
    constexpr int longestChain = 128;
    fs::path target = path;
    for (int links = 0; links < longestChain; ++links) {
        std::error_code isNoLink;
        const fs::path next = fs::read_symlink(target, isNoLink);
        if (isNoLink)
            return target;
        target = target.parent_path() / next;
    }
    return path;
}

Result<SystemFile> openForSaving(const fs::path& path, const fs::file_status& status) {
    if (fs::is_directory(status))
        return failure("it is a folder");
    if (isReadOnly(status))
        return failure("it is read-only");
    if (fs::is_other(status))
        return SystemFile::openToWrite(path);
    // Renaming needs only the folder's permission, and would replace another user's file.
    if (fs::exists(status) && !SystemFile::isWritable(path))
        return failure("Existing file " + nameOf(path) + " is not writable");
    return SystemFile::openToReplace(targetOfLinks(path));
}

} // namespace

Result<std::string> readFile(const fs::path& path) {
    const auto refuse = [&](const std::string& cause) { return failure(inFile(path, cause)); };
    std::error_code unknown;
    if (fs::is_directory(path, unknown))
        return refuse("cannot be read: it is a folder");
    const auto file = SystemFile::openToRead(path);
    if (!file)
        return refuse("cannot be read: " + file.error().message);

    // A pipe tells no size, so the limit is also checked on the way.
    const std::uintmax_t told = fs::file_size(path, unknown);
    const std::uintmax_t size = unknown ? 0 : told;
    std::vector<char> buffer(std::size_t{64} * 1024);
    std::string bytes;
    if (size <= largestFile)
        bytes.reserve(static_cast<std::size_t>(size));
    while (std::max<std::uintmax_t>(bytes.size(), size) <= largestFile) {
        const auto count = file->read(buffer);
        if (!count)
            return refuse("cannot be read: " + count.error().message);
        if (*count == 0)
            return bytes;
        bytes.append(buffer.data(), *count);
    }
    return refuse("the file is larger than the limit of 64 MB");
}

Result<void> replaceFile(const fs::path& path, std::string_view bytes) {
    return replaceFileWith(path, [bytes](const Append& append) {
        append(bytes);
        return Result<void>{};
    });
}

Result<void> replaceFileWith(const fs::path& path,
                             const std::function<Result<void>(const Append&)>& fill) {
    const auto unwritable = [&](const Error& cause) {
        return Error{inFile(path, "cannot be written: " + cause.message)};
    };
    std::error_code unknown;
    const fs::file_status status = fs::status(path, unknown);
    auto file = openForSaving(path, status);
    if (!file)
        return tl::make_unexpected(unwritable(file.error()));

    Result<void> written;
    Result<void> filled = fill([&](std::string_view bytes) {
        if (written)
            written = file->write(bytes);
        return written.has_value();
    });
    if (written && filled && !fs::is_other(status))
        written = file->commit();
    if (!written)
        return tl::make_unexpected(unwritable(written.error()));
    return filled;
}

std::string extensionOf(const fs::path& path) {
    const std::string dotted = nameOf(path.extension());
    return dotted.empty() ? dotted : lowercase(dotted.substr(1));
}

std::string inFile(const fs::path& path, std::string_view text) {
    return nameOf(path).append(": ").append(text);
}

} // namespace fermata
