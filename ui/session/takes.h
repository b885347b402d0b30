#pragma once

#include "engine/take.h"
#include "model/score.h"
#include "ui/session/take_writer.h"

#include <QDateTime>
#include <QObject>

namespace fermata::ui {

class Session;

struct KeptTake {
    QString name;
    Take take;
    /// The score as it was before the take's own edits, if it has any and was played since the
    /// score was opened.
    std::shared_ptr<const Score> original;
    /// The file that holds all of it, if one does.
    QString file;
    /// Its name in the score's folder, if it was played since the score was opened.
    QString fileName;
};

/// Every performance of the open score, oldest first. Each is written to disk as it is played.
class Takes : public QObject {
    Q_OBJECT

public:
    /// Each score gets a folder of its own in `folder`. `recoveryCopy` is where this editor keeps
    /// unsaved work.
    Takes(Session& session, QString folder, QString recoveryCopy);
    ~Takes() override;

    const std::vector<KeptTake>& all() const { return takes_; }

    /// The score that a take is a performance of.
    const Score& scoreFor(const KeptTake& kept) const;

    Result<void> replay(std::size_t index, bool audible);
    /// Goes on live from where that take was stopped or cut short, as a new take.
    Result<void> resume(std::size_t index);
    /// The newest performance whose editor was killed.
    std::optional<ResumeNote> findAbandoned() const;
    /// Goes on with it, and discards the note.
    Result<void> resume(const ResumeNote& note);
    /// Draws the real times of that performance over the written page.
    Result<void> showOverPage(std::size_t index);
    Result<void> open(const QString& path);
    /// A take that is at `path` already is kept under another name.
    Result<void> save(std::size_t index, const QString& path);
    const QString& folder() const { return folder_; }

Q_SIGNALS:
    void changed();

private:
    void followTransport();
    void followDocument();
    Result<void> resume(std::shared_ptr<const Score> score, const Result<std::string>& bytes);
    void startRecording();
    void finishRecording();
    void noteFailure(const QString& file, const QString& cause);
    QString scoreFolder() const;
    /// Writes the takes that are not in the score's folder: it has a new name, or the disk was
    /// full.
    void store();
    void loadStored();

    Session& session_;
    QString folder_;
    QString recoveryCopy_;
    std::filesystem::path scorePath_;
    /// The folder of a score that has no file.
    QString untitledFolder_;
    std::vector<KeptTake> takes_;
    std::optional<KeptTake> recording_;
    QDateTime began_;
    /// The score and the take so far of the performance that is being resumed.
    TakeWriter::Beginning resuming_;
    TakeWriter writer_;
};

} // namespace fermata::ui
