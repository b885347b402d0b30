#pragma once

#include "engine/trace.h"
#include "model/commands/outcome.h"
#include "model/rules/written_faults.h"
#include "ui/document/cue_window_cache.h"
#include "ui/document/document.h"
#include "ui/document/indexed_score.h"
#include "ui/document/selection.h"
#include "ui/session/failures.h"
#include "ui/session/live_edits.h"

namespace fermata::ui {

class Problems;
class Progress;
class RemoteControl;
class PerformedPage;
class Standby;

/// A message for the user, which is shown in a banner and needs no answer.
struct Remark {
    enum class Tone { Information, Warning, Refusal, Failure };

    /// Empty to withdraw the remark before.
    QString text;
    Tone tone = Tone::Information;
    /// What the page highlights while the remark stands.
    std::vector<Culprit> culprits;
};

/// All that one window works on, without any widget. Every change to the score passes through
/// here, so that the same gesture serves while writing and during a performance.
class Session : public QObject {
    Q_OBJECT

public:
    /// `blank` is the score that it starts on, and that `startNew` returns to.
    explicit Session(Score blank = {});
    ~Session() override;

    Document& document() { return document_; }
    Selection& selection() { return selection_; }
    const Selection& selection() const { return selection_; }
    Transport& transport() { return *transport_; }
    bool isPlaying() const;
    Standby& standby() { return *standby_; }
    Failures& failures() { return failures_; }
    Problems& problems() { return *problems_; }
    const Problems& problems() const { return *problems_; }

    /// The score on the screen: the performance's while one runs, or else the document's.
    const IndexedScore& shown() const { return shown_; }
    /// Where the shown page breaks a rule as written.
    const std::vector<RuleFault>& faults() const { return faults_; }
    const CueWindowCache& windows() const { return windows_; }
    /// The shown page at its real times. Null unless a performance is running.
    const PerformedPage* performedPage() const { return performedPage_.get(); }
    /// The selected object, if there is exactly one.
    const Object* selectedObject() const;

    /// Makes `edits` as one undo step, then selects `thenSelect` if it is given. A refusal is
    /// remarked on as well as returned; while playing it may come later, as a remark alone.
    Result<void> apply(const QString& label, std::vector<Edit> edits,
                       std::vector<std::string> thenSelect = {});
    /// The same for what a command made of the shown score. It selects the command's subjects.
    Result<void> commit(const QString& label, CommandOutcome outcome);
    /// Takes a changed copy of the score, for what edits do not reach: ports, reactions, templates
    /// and the like. These cannot change while playing.
    Result<void> amend(const QString& label, Score score);
    void undo();
    void redo();
    /// While locked, as on stage, all of these are refused.
    void setLocked(bool locked) { locked_ = locked; }

    /// A score without a file. An example that names no ports gets those of the blank score.
    void startNew(std::optional<Score> example = {});
    /// The same for a score that exists nowhere else, and so counts as unsaved work.
    void adopt(Score score);
    /// A failure is remarked on, and changes nothing.
    bool open(const std::filesystem::path& path);

    /// The date that rehearsal starts from, and where templates are placed.
    Millis cursor() const { return cursor_; }
    void setCursor(Millis date);
    void play(Millis from);

    /// What a past performance did, to draw over the written page. May be null.
    const Progress* overlay() const { return overlay_.get(); }
    void setOverlay(std::shared_ptr<const Progress> overlay);

    const Remark& remark() const { return remark_; }
    void say(Remark remark);
    tl::unexpected<Error> refuse(const Refusal& refusal);

Q_SIGNALS:
    void shownChanged();
    void performedPageChanged();
    void overlayChanged();
    void cursorChanged();
    void remarkChanged();

private:
    void followDocument(Document::Change change);
    void refreshShown();
    void followPerformance();
    void followTrace(const TraceLine& line);
    void withdrawPassingRemark();
    void conclude(std::vector<std::string> thenSelect);
    Result<void> requireUnlocked();
    Result<void> requireStopped(const QString& what);

    Score blank_;
    Document document_;
    Selection selection_;
    std::unique_ptr<Transport> transport_;
    std::unique_ptr<Standby> standby_;
    Failures failures_;
    LiveEdits liveEdits_;
    std::unique_ptr<RemoteControl> remote_;
    std::unique_ptr<Problems> problems_;
    IndexedScore shown_;
    CueWindowCache windows_;
    std::vector<RuleFault> faults_;
    std::unique_ptr<PerformedPage> performedPage_;
    /// Whether something has started or ended that `performedPage_` has not read yet.
    bool hasMoved_ = false;
    std::shared_ptr<const Progress> overlay_;
    /// Selected in the same step as the next score is shown, so that a rename never empties the
    /// inspector.
    std::vector<std::string> nextSelection_;
    bool locked_ = false;
    Millis cursor_{};
    Remark remark_;
    /// Whether the remark is about what a performance did since its last start or jump.
    bool isRemarkPassing_ = false;
};

} // namespace fermata::ui
