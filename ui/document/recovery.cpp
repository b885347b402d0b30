#include "ui/document/recovery.h"

#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "ui/base/text.h"
#include "ui/document/document.h"

#include <QDir>
#include <QUuid>

#include <utility>

namespace fermata::ui {
namespace {

constexpr Millis copyDelay{2000};

QString lockOf(const QString& copy) {
    return copy + ".lock";
}

/// The file that holds the path of the score that `copy` stands for.
QString originOf(const QString& copy) {
    return copy + ".origin";
}

} // namespace

Recovery::Recovery(Document& document, const QString& folder)
    : document_(document), folder_(folder),
      copy_(folder + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".fermata"),
      lock_(lockOf(copy_)) {
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Recovery::keepCopy);
    connect(&document, &Document::fileStateChanged, this, [this] {
        if (!document_.isModified()) {
            timer_.stop();
            discard(copy_);
        } else if (!timer_.isActive()) {
            timer_.start(copyDelay);
        }
    });
}

Recovery::~Recovery() {
    discard(copy_);
}

void Recovery::flush() {
    if (document_.isModified())
        keepCopy();
}

std::optional<QString> Recovery::findAbandoned() const {
    for (const QFileInfo& file :
         QDir{folder_}.entryInfoList({"*.fermata"}, QDir::Files, QDir::Time)) {
        QLockFile lock{lockOf(file.filePath())};
        lock.setStaleLockTime(0);
        if (lock.tryLock())
            return file.filePath();
    }
    return std::nullopt;
}

Result<void> Recovery::restore(const QString& copy) {
    auto loaded = loadScore(toPath(copy));
    if (!loaded)
        return tl::make_unexpected(loaded.error());
    document_.recover(std::move(loaded->score), toPath(pathBehind(copy)));
    if (keepCopy())
        discard(copy);
    return {};
}

QString Recovery::pathBehind(const QString& copy) {
    QFile origin{originOf(copy)};
    return origin.open(QFile::ReadOnly) ? QString::fromUtf8(origin.readAll()) : "";
}

void Recovery::discard(const QString& copy) {
    QFile::remove(copy);
    QFile::remove(originOf(copy));
}

bool Recovery::keepCopy() {
    const auto written = writeCopy();
    if (const bool wasFailing = std::exchange(isFailing_, !written); isFailing_ && !wasFailing)
        Q_EMIT failed("No copy of unsaved work is being kept, so save often. " +
                      toQt(written.error().message));
    return written.has_value();
}

Result<void> Recovery::writeCopy() {
    if (!QDir{}.mkpath(folder_) || (!lock_.isLocked() && !lock_.tryLock()))
        return failure(folder_.toStdString() + ": nothing can be written in this folder");

    // Without its origin, a copy is still offered, as a score with no name.
    replaceFile(toPath(originOf(copy_)),
                QFileInfo{fromPath(document_.path())}.absoluteFilePath().toStdString());
    return saveScore(document_.score(), toPath(copy_));
}

} // namespace fermata::ui
