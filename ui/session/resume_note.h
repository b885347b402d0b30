#pragma once

#include "model/score.h"

#include <QLockFile>
#include <QString>

namespace fermata::ui {

/// What an editor needs to go on with a performance that another did not live to end.
struct ResumeNote {
    /// The files of the take, and of the score if it had one.
    QString take;
    QString origin;
    /// Where that editor kept its unsaved work.
    QString recoveryCopy;
    /// Of a note that was found: a copy of the score as the performance began.
    QString score;

    /// The newest note in `folder` whose editor is no longer running.
    static std::optional<ResumeNote> findAbandoned(const QString& folder);
    /// Deletes a note that was found. The take stays.
    void discard() const;
};

/// A note on disk, with its copy of the score, for as long as this lives.
class PostedResumeNote {
public:
    explicit PostedResumeNote(const QString& folder);
    ~PostedResumeNote();
    PostedResumeNote(const PostedResumeNote&) = delete;
    PostedResumeNote& operator=(const PostedResumeNote&) = delete;

    Result<void> write(const ResumeNote& note, const Score& score);

private:
    QString folder_;
    QString score_;
    QLockFile lock_;
};

} // namespace fermata::ui
