#pragma once

#include <QStringList>

namespace fermata::test {

/// Observes how the files in a folder are changed, from the moment it is made. It needs Linux.
class FolderWatch {
public:
    static bool isSupported();

    explicit FolderWatch(const QString& folder);
    ~FolderWatch();

    FolderWatch(const FolderWatch&) = delete;
    FolderWatch& operator=(const FolderWatch&) = delete;

    /// All the changes so far. Each is `created`, `written`, `closed`, `removed` or `replaced`, and
    /// then the file's name.
    const QStringList& changes();
    /// Waits until there have been that many, and returns as soon as there have.
    [[nodiscard]] bool sees(qsizetype count);

private:
    int descriptor_ = -1;
    QStringList changes_;
};

} // namespace fermata::test
