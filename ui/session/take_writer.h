#pragma once

#include "engine/live/recording/resume.h"
#include "engine/live/recording/take_recorder.h"
#include "ui/session/resume_note.h"

#include <QObject>
#include <QThreadPool>

namespace fermata::ui {

/// Writes the take of one performance after another as it is played. It has a thread of its own,
/// so that a slow disk holds up neither the music nor the keyboard.
class TakeWriter : public QObject {
    Q_OBJECT

public:
    struct Beginning {
        /// It names the take's file.
        ResumeNote note;
        std::shared_ptr<const Score> score;
        PerformanceOptions options;
        /// What was played before, if the performance is resumed.
        std::shared_ptr<const Interrupted> before;
    };

    /// Beside the takes of a score that has no file: the score that was last played.
    static constexpr const char* scoreBesideTakes = "score.fermata";

    /// While a performance runs, a `ResumeNote` of it is in `notesFolder`.
    explicit TakeWriter(QString notesFolder);
    ~TakeWriter() override;

    void begin(Beginning beginning);
    void add(TakeLine line);
    void reach(Time time);
    void end();
    /// Waits until all of the above is on the disk, and `failed` has been emitted if it is not.
    void flush();

Q_SIGNALS:
    /// Nothing more is written to `take`.
    void failed(const QString& take, const QString& cause);

private:
    void post(std::function<Result<void>()> work);
    Result<void> open(const Beginning& beginning);

    // For the writing thread.
    const QString notesFolder_;
    QString take_;
    std::optional<TakeRecorder> recorder_;
    std::optional<PostedResumeNote> note_;

    QThreadPool thread_;
};

} // namespace fermata::ui
