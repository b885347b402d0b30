#pragma once

#include "model/score.h"

#include <QLockFile>
#include <QTimer>

namespace fermata::ui {

class Document;

/// Keeps a copy of unsaved work on disk, for the next start to offer if this one is killed.
class Recovery : public QObject {
    Q_OBJECT

public:
    /// The copies are kept in `folder`.
    Recovery(Document& document, const QString& folder);
    /// An orderly end leaves no copy.
    ~Recovery() override;

    /// Writes the copy at once, if there is unsaved work.
    void flush();

    /// The file that it writes.
    const QString& copy() const { return copy_; }

    /// The newest copy whose editor is no longer running.
    std::optional<QString> findAbandoned() const;
    /// Makes such a copy the document, unsaved and under its old name.
    Result<void> restore(const QString& copy);
    /// The file of the score that was copied; empty if it had none.
    static QString pathBehind(const QString& copy);
    static void discard(const QString& copy);

Q_SIGNALS:
    /// No copy could be written. It is not emitted again until a copy has been written.
    void failed(const QString& warning);

private:
    bool keepCopy();
    Result<void> writeCopy();

    Document& document_;
    QString folder_;
    QString copy_;
    QLockFile lock_;
    QTimer timer_;
    bool isFailing_ = false;
};

} // namespace fermata::ui
