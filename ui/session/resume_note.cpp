#include "ui/session/resume_note.h"

#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "ui/base/text.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QUuid>

namespace fermata::ui {
namespace {

QString noteBeside(const QString& score) {
    return score + ".json";
}

QString noteLockBeside(const QString& score) {
    return score + ".lock";
}

} // namespace

std::optional<ResumeNote> ResumeNote::findAbandoned(const QString& folder) {
    for (const QFileInfo& file :
         QDir{folder}.entryInfoList({"*.fermata"}, QDir::Files, QDir::Time)) {
        const QString score = file.filePath();
        QLockFile lock{noteLockBeside(score)};
        lock.setStaleLockTime(0);
        if (!lock.tryLock())
            continue;
        const QJsonDocument json = QJsonDocument::fromJson(
            QByteArray::fromStdString(readFile(toPath(noteBeside(score))).value_or("")));
        ResumeNote note{json["take"].toString(), json["origin"].toString(),
                        json["recovery_copy"].toString(), score};
        if (QFile::exists(note.take))
            return note;
        note.discard();
    }
    return std::nullopt;
}

void ResumeNote::discard() const {
    QFile::remove(noteBeside(score));
    QFile::remove(score);
}

PostedResumeNote::PostedResumeNote(const QString& folder)
    : folder_(folder),
      score_(folder + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".fermata"),
      lock_(noteLockBeside(score_)) {}

PostedResumeNote::~PostedResumeNote() {
    ResumeNote{.score = score_}.discard();
}

Result<void> PostedResumeNote::write(const ResumeNote& note, const Score& score) {
    if (!QDir{}.mkpath(folder_) || !lock_.tryLock())
        return failure(inFile(toPath(folder_), "nothing can be written in this folder"));
    const QJsonObject json{
        {"take", note.take}, {"origin", note.origin}, {"recovery_copy", note.recoveryCopy}};
    return saveScore(score, toPath(score_)).and_then([&] {
        return replaceFile(toPath(noteBeside(score_)), QJsonDocument{json}.toJson().toStdString());
    });
}

} // namespace fermata::ui
