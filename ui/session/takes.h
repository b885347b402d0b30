#pragma once

#include "engine/take.h"
#include "model/score.h"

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
    /// The name to store it under, if it is not on disk yet.
    QString fileName;
};

/// Every performance of the open score, oldest first. They are held in memory, and stored when the
/// user leaves the score or an internal error occurs, so that neither playing nor remote control
/// ever waits for a disk.
class Takes : public QObject {
    Q_OBJECT

public:
    /// Each score that has a file gets a folder of its own in `folder`.
    Takes(Session& session, QString folder);
    ~Takes() override;

    const std::vector<KeptTake>& all() const { return takes_; }

    /// The score that a take is a performance of.
    const Score& scoreFor(const KeptTake& kept) const;

    Result<void> replay(std::size_t index, bool audible);
    /// Draws the real times of that performance over the written page.
    Result<void> showOverPage(std::size_t index);
    Result<void> open(const QString& path);
    Result<void> save(std::size_t index, const QString& path) const;

Q_SIGNALS:
    void changed();

private:
    void finishRecording();
    QString scoreFolder() const;
    void store();
    void loadStored();

    Session& session_;
    QString folder_;
    std::filesystem::path scorePath_;
    std::vector<KeptTake> takes_;
    std::optional<KeptTake> recording_;
    QDateTime began_;
};

} // namespace fermata::ui
