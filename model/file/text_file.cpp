#include "model/file/text_file.h"

#include <QFile>
#include <QSaveFile>

namespace fermata {
namespace {

namespace fs = std::filesystem;

QString nameOf(const fs::path& path) {
    return QFile{path}.fileName();
}

tl::unexpected<Error> unwritable(const fs::path& path, const QString& cause) {
    return failure(inFile(path, "cannot be written: " + cause.toStdString()));
}

Result<void> writeWhole(QFileDevice& file, const fs::path& path,
                        const std::function<Result<void>(const Append&)>& fill) {
    bool isSound = file.open(QIODevice::WriteOnly);
    const auto append = [&](std::string_view bytes) {
        const QByteArrayView view{bytes};
        return isSound = isSound && file.write(view.data(), view.size()) == view.size();
    };
    Result<void> filled = isSound ? fill(append) : Result<void>{};
    // Without the flush, QSaveFile would commit a short file on a full disk.
    return isSound && file.flush() ? filled : unwritable(path, file.errorString());
}

bool isReadOnly(const fs::file_status& status) {
    constexpr auto anyWrite =
        fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    return fs::exists(status) && (status.permissions() & anyWrite) == fs::perms::none;
}

} // namespace

Result<std::string> readFile(const fs::path& path) {
    const auto refuse = [&](const std::string& cause) { return failure(inFile(path, cause)); };
    std::error_code unknown;
    if (fs::is_directory(path, unknown))
        return refuse("cannot be read: it is a folder");
    QFile file{path};
    if (!file.open(QIODevice::ReadOnly))
        return refuse("cannot be read: " + file.errorString().toStdString());

    // A pipe tells no size, so the limit is also checked on the way.
    constexpr qint64 chunk = 1 << 20;
    const auto size = static_cast<std::size_t>(file.size());
    std::string bytes;
    while (std::max(bytes.size(), size) <= largestFile) {
        bytes.reserve(size);
        const QByteArray part = file.read(chunk);
        if (file.error() != QFile::NoError)
            return refuse("cannot be read: " + file.errorString().toStdString());
        if (part.isEmpty())
            return bytes;
        bytes.append(part.begin(), part.end());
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
    std::error_code unknown;
    const fs::file_status status = fs::status(path, unknown);
    if (fs::is_directory(status))
        return unwritable(path, "it is a folder");
    if (isReadOnly(status))
        return unwritable(path, "it is read-only");

    if (fs::is_other(status)) { // A device or a pipe is written to, never replaced.
        QFile stream{path};
        return writeWhole(stream, path, fill);
    }
    QSaveFile file{nameOf(path)};
    return writeWhole(file, path, fill).and_then([&]() -> Result<void> {
        return file.commit() ? Result<void>{} : unwritable(path, file.errorString());
    });
}

std::string extensionOf(const fs::path& path) {
    return nameOf(path.extension()).mid(1).toLower().toStdString();
}

std::string inFile(const fs::path& path, std::string_view text) {
    return nameOf(path).toStdString().append(": ").append(text);
}

} // namespace fermata
