#include "model/file/text_file.h"

#include <QFile>
#include <QSaveFile>

namespace fermata {
namespace {

namespace fs = std::filesystem;

QString nameOf(const fs::path& path) {
    return QFile{path}.fileName();
}

bool writeWhole(QFileDevice& file, std::string_view bytes) {
    const QByteArrayView view{bytes};
    // Without the flush, QSaveFile would commit a short file on a full disk.
    return file.open(QIODevice::WriteOnly) && file.write(view.data(), view.size()) == view.size() &&
           file.flush();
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
    std::string bytes;
    while (std::max(bytes.size(), static_cast<std::size_t>(file.size())) <= largestFile) {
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
    const auto refuse = [&](const QString& cause) {
        return failure(inFile(path, "cannot be written: " + cause.toStdString()));
    };
    std::error_code unknown;
    const fs::file_status status = fs::status(path, unknown);
    if (fs::is_directory(status))
        return refuse("it is a folder");
    if (isReadOnly(status))
        return refuse("it is read-only");

    if (fs::is_other(status)) { // A device or a pipe is written to, never replaced.
        QFile stream{path};
        return writeWhole(stream, bytes) ? Result<void>{} : refuse(stream.errorString());
    }
    QSaveFile file{nameOf(path)};
    return writeWhole(file, bytes) && file.commit() ? Result<void>{} : refuse(file.errorString());
}

std::string inFile(const fs::path& path, std::string_view text) {
    return nameOf(path).toStdString().append(": ").append(text);
}

} // namespace fermata
