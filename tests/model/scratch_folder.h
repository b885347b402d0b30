#pragma once

#include <QTemporaryDir>

#include <filesystem>

namespace fermata::test {

/// A folder of a test's own, which goes when the test does.
class ScratchFolder {
public:
    QString path(const QString& name) const { return folder_.filePath(name); }
    std::filesystem::path file(const QString& name) const { return path(name).toStdString(); }

    /// Makes a file, and returns its path.
    QString write(const QString& name, const QByteArray& bytes) const;
    /// Empty if there is no such file.
    QByteArray read(const QString& name) const;
    QStringList entries() const;

private:
    QTemporaryDir folder_;
};

/// The path of one of the project's own files, such as "scores/demo.fermata".
QString sourcePath(const QString& name);

} // namespace fermata::test
