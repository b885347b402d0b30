#include "tests/model/scratch_folder.h"

namespace fermata::test {

QString ScratchFolder::write(const QString& name, const QByteArray& bytes) const {
    QFile file{path(name)};
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size())
        qFatal("cannot write %s", qPrintable(path(name)));
    return path(name);
}

QByteArray ScratchFolder::read(const QString& name) const {
    QFile file{path(name)};
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray{};
}

QStringList ScratchFolder::entries() const {
    return QDir{folder_.path()}.entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

QString sourcePath(const QString& name) {
    return QDir{qEnvironmentVariable("FERMATA_SOURCE")}.filePath(name);
}

} // namespace fermata::test
