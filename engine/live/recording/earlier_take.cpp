#include "engine/live/recording/earlier_take.h"

#include "model/file/system_file.h"
#include "model/file/text_file.h"

namespace fermata {
namespace {

namespace fs = std::filesystem;

/// A file that cannot be written stays as it is, and writing gives the error.
bool wouldBeLost(const fs::path& path) {
    std::error_code unknown;
    const fs::file_status status = fs::status(path, unknown);
    return fs::is_regular_file(status) && fs::file_size(path, unknown) > 0 &&
           SystemFile::isWritable(path);
}

fs::path freeNameBeside(const fs::path& path) {
    for (int number = 1;; ++number) {
        fs::path name = path.parent_path() / path.stem();
        name += "." + std::to_string(number);
        name += path.extension();
        if (std::error_code unknown; !fs::exists(fs::symlink_status(name, unknown)))
            return name;
    }
}

} // namespace

Result<std::optional<fs::path>> keepingEarlierTake(const fs::path& path,
                                                   const std::function<Result<void>()>& write) {
    if (!wouldBeLost(path))
        return write().map([] { return std::optional<fs::path>{}; });

    // Renaming needs no room on the disk. A link must go on leading to the new take, though.
    std::error_code error;
    const bool isLink = fs::is_symlink(path, error);
    fs::path kept = freeNameBeside(path);
    if (isLink)
        fs::copy_file(path, kept, error);
    else
        fs::rename(path, kept, error);
    if (error)
        return failure(inFile(path, "the take that is there cannot be kept under another name: " +
                                        causeInWords(error)));

    if (auto written = write(); !written) {
        if (!isLink)
            fs::rename(kept, path, error);
        return tl::make_unexpected(std::move(written.error()));
    }
    fs::permissions(path, fs::status(kept, error).permissions(), error);
    return kept;
}

} // namespace fermata
