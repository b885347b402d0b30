#include "model/file/system_file.h"

#include <fcntl.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include <algorithm>
#include <cerrno>
#include <random>
#include <system_error>

namespace fermata {
namespace {

namespace fs = std::filesystem;

// The calls in these two branches return -1 and set `errno` when they fail.
#ifdef _WIN32

int openDescriptor(const fs::path& path, int flags, fs::perms /*mode*/) {
    return _wopen(path.c_str(), flags | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
}

int setMode(int /*descriptor*/, fs::perms /*mode*/) {
    return 0; // The only mode is read-only, and such files are never replaced.
}

int flushToDisk(int descriptor) {
    return _commit(descriptor);
}

int checkWritable(const fs::path& path) {
    return _waccess(path.c_str(), 2);
}

#else

int openDescriptor(const fs::path& path, int flags, fs::perms mode) {
    return ::open(path.c_str(), flags | O_CLOEXEC, static_cast<mode_t>(mode));
}

int setMode(int descriptor, fs::perms mode) {
    return fchmod(descriptor, static_cast<mode_t>(mode));
}

int flushToDisk(int descriptor) {
    return fsync(descriptor);
}

int checkWritable(const fs::path& path) {
    return access(path.c_str(), W_OK);
}

#endif

#ifdef O_TMPFILE

constexpr const char* descriptorFolder = "/proc/self/fd/";

/// Linux can write a file that has no name yet, so that not even a crash leaves it behind.
int openUnnamed(const fs::path& folder, fs::perms mode) {
    const bool canBeNamed = access(descriptorFolder, F_OK) == 0;
    return canBeNamed ? openDescriptor(folder, O_TMPFILE | O_WRONLY, mode) : -1;
}

int giveName(int descriptor, const fs::path& name) {
    const std::string link = descriptorFolder + std::to_string(descriptor);
    return linkat(AT_FDCWD, link.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW);
}

#else

int openUnnamed(const fs::path& /*folder*/, fs::perms /*mode*/) {
    return -1;
}

int giveName(int /*descriptor*/, const fs::path& /*name*/) {
    errno = ENOTSUP;
    return -1;
}

#endif

/// The umask takes its share of this.
constexpr auto modeOfNewFiles = static_cast<fs::perms>(0666);
/// Windows counts bytes in an int.
constexpr std::size_t mostBytesAtOnce = 1U << 30U;

tl::unexpected<Error> lastSystemError() {
    return failure(causeInWords({errno, std::generic_category()}));
}

/// Repeats a call that a signal has interrupted.
template <class Call>
auto uninterrupted(const Call& call) {
    auto result = call();
    while (result < 0 && errno == EINTR)
        result = call();
    return result;
}

/// Calls `create` with random names beside `target` until one is free, and returns that name.
template <class Create>
Result<fs::path> createBeside(const fs::path& target, const Create& create) {
    constexpr int mostTries = 100;
    std::random_device random;
    for (int tries = 1;; ++tries) {
        fs::path name = target.parent_path() / (".fermata-" + std::to_string(random()));
        if (uninterrupted([&] { return create(name); }) >= 0)
            return name;
        if (errno != EEXIST || tries == mostTries)
            return lastSystemError();
    }
}

} // namespace

std::string causeInWords(const std::error_code& error) {
    std::string words = error.message();
    if (error && !words.starts_with("Unknown error") && !words.starts_with("unknown error"))
        return words;
    return "the system refused, and gave only the code " + std::to_string(error.value());
}

SystemFile::SystemFile(SystemFile&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})) {}

SystemFile::~SystemFile() {
    if (descriptor_ >= 0)
        close(descriptor_);
    if (std::error_code ignored; !temporary_.empty())
        fs::remove(temporary_, ignored);
}

Result<SystemFile> SystemFile::open(const fs::path& path, int flags) {
    SystemFile file;
    file.descriptor_ = uninterrupted([&] { return openDescriptor(path, flags, modeOfNewFiles); });
    if (file.descriptor_ < 0)
        return lastSystemError();
    return file;
}

Result<SystemFile> SystemFile::openToRead(const fs::path& path) {
    return open(path, O_RDONLY);
}

Result<SystemFile> SystemFile::openToWrite(const fs::path& path) {
    return open(path, O_WRONLY);
}

Result<SystemFile> SystemFile::openAfresh(const fs::path& path) {
    return open(path, O_WRONLY | O_CREAT | O_TRUNC);
}

Result<SystemFile> SystemFile::openToReplace(const fs::path& target) {
    std::error_code unknown;
    const fs::file_status old = fs::status(target, unknown);
    const fs::perms mode = fs::exists(old) ? old.permissions() & fs::perms::all : modeOfNewFiles;

    SystemFile file;
    file.target_ = target;
    file.descriptor_ = openUnnamed(target.has_parent_path() ? target.parent_path() : ".", mode);
    if (file.descriptor_ < 0) {
        auto name = createBeside(target, [&](const fs::path& candidate) {
            return file.descriptor_ = openDescriptor(candidate, O_WRONLY | O_CREAT | O_EXCL, mode);
        });
        if (!name)
            return tl::make_unexpected(name.error());
        file.temporary_ = std::move(*name);
    }
    // This gives back what the umask took. It fails on disks without modes, which have none to
    // keep.
    if (fs::exists(old))
        setMode(file.descriptor_, mode);
    return file;
}

bool SystemFile::isWritable(const fs::path& path) {
    return checkWritable(path) == 0;
}

Result<std::size_t> SystemFile::read(std::span<char> buffer) const {
    const auto most = static_cast<unsigned>(std::min(buffer.size(), mostBytesAtOnce));
    const auto count = uninterrupted([&] { return ::read(descriptor_, buffer.data(), most); });
    if (count < 0)
        return lastSystemError();
    return static_cast<std::size_t>(count);
}

Result<void> SystemFile::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const auto most = static_cast<unsigned>(std::min(bytes.size(), mostBytesAtOnce));
        const auto count = uninterrupted([&] { return ::write(descriptor_, bytes.data(), most); });
        if (count < 0)
            return lastSystemError();
        bytes.remove_prefix(static_cast<std::size_t>(count));
    }
    return {};
}

Result<void> SystemFile::seek(std::size_t position) const {
    if (lseek(descriptor_, static_cast<off_t>(position), SEEK_SET) < 0)
        return lastSystemError();
    return {};
}

Result<void> SystemFile::commit() {
    // Some disks report that they are full only now. Others cannot flush at all.
    if (uninterrupted([&] { return flushToDisk(descriptor_); }) < 0 && errno != EINVAL &&
        errno != ENOTSUP)
        return lastSystemError();
    if (temporary_.empty()) {
        auto name = createBeside(
            target_, [&](const fs::path& candidate) { return giveName(descriptor_, candidate); });
        if (!name)
            return tl::make_unexpected(name.error());
        temporary_ = std::move(*name);
    }
    // Windows cannot rename an open file.
    if (close(std::exchange(descriptor_, -1)) < 0 && errno != EINTR)
        return lastSystemError();
    std::error_code error;
    fs::rename(temporary_, target_, error);
    if (error)
        return failure(causeInWords(error));
    temporary_.clear();
    return {};
}

} // namespace fermata
