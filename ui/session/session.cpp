#include "ui/session/session.h"

#include "engine/io/midi/preview.h"
#include "model/edits/apply.h"
#include "model/file/score_file.h"
#include "model/validation/validate.h"
#include "ui/base/text.h"
#include "ui/session/performed_page.h"
#include "ui/session/problems.h"
#include "ui/session/remote_control.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"

#include <algorithm>

namespace fermata::ui {
namespace {

QString summary(std::vector<std::string> warnings) {
    constexpr std::size_t mostShown = 3;
    if (const std::size_t count = warnings.size(); count > mostShown + 1) {
        warnings.resize(mostShown);
        warnings.push_back("and " + std::to_string(count - mostShown) + " more warnings");
    }
    return toQt(join(warnings, "\n"));
}

/// `score`, with the inputs and the outputs of `blank` if it lists none.
Score withPortsOf(const Score& blank, Score score) {
    if (score.inputs.empty())
        score.inputs = blank.inputs;
    if (score.outputs.empty())
        score.outputs = blank.outputs;
    return score;
}

/// What the composer should be told at once about a line of the trace, if anything.
std::optional<std::string> troubleIn(const TraceLine& line, const Score& score) {
    switch (line.word) {
    case Word::Refused:
        if (line.id == noObject)
            return std::nullopt;
        return (std::ranges::count(*score.reactions, line.id, &Reaction::id) > 0
                    ? "The reaction "
                    : "The change by ") +
               line.id + " was refused: " + line.detail;
    case Word::Halted: return "The agents of " + line.id + " were stopped: " + line.detail;
    case Word::Inconsistent: return "The agents of " + line.id + " disagree in " + line.detail;
    case Word::Fault: return "An agent of " + line.id + " failed in " + line.detail;
    default: return std::nullopt;
    }
}

} // namespace

Session::Session(Score blank)
    : blank_(std::move(blank)), document_(blank_), transport_(std::make_unique<Transport>()),
      standby_(std::make_unique<Standby>(document_, *transport_)), failures_(*transport_),
      liveEdits_(document_, *transport_), remote_(std::make_unique<RemoteControl>(*this)),
      problems_(std::make_unique<Problems>(document_, *transport_)), shown_(document_.snapshot()),
      windows_(shown_.snapshot()) {
    connect(&document_, &Document::changed, this, &Session::followDocument);
    connect(transport_.get(), &Transport::statusChanged, this, &Session::refreshShown);
    connect(transport_.get(), &Transport::statusChanged, this, &Session::followPerformance);
    connect(transport_.get(), &Transport::ticked, this, &Session::followPerformance);
    connect(transport_.get(), &Transport::finished, this, [this] {
        performedPage_.reset();
        refreshShown();
        Q_EMIT performedPageChanged();
    });
    connect(transport_.get(), &Transport::traced, this, &Session::followTrace);
    connect(transport_.get(), &Transport::started, this, &Session::withdrawPassingRemark);
    connect(transport_.get(), &Transport::noticed, this, [this](const QString& text) {
        if (text.startsWith(toQt(previewIsSilent)))
            say({capitalised(text) + ". All else works as usual.", Remark::Tone::Warning});
    });
    connect(problems_.get(), &Problems::threw, &failures_, &Failures::report);
    // Later, since a score that is opened at once may name other ports.
    QTimer::singleShot(0, this, [this] { transport_->usePortsOf(document_.score()); });
}

Session::~Session() = default;

bool Session::isPlaying() const {
    return transport_->isPlaying();
}

const Object* Session::selectedObject() const {
    return selection_.ids().size() == 1 ? shown_.find(selection_.ids().front()) : nullptr;
}

Result<void> Session::apply(const QString& label, std::vector<Edit> edits,
                            std::vector<std::string> thenSelect) {
    if (edits.empty())
        return {};
    if (auto unlocked = requireUnlocked(); !unlocked)
        return unlocked;
    if (!isPlaying())
        return commit(label, applyEdits(document_.score(), edits).map([&](Score edited) {
            return Commanded{std::move(edited), std::move(thenSelect)};
        }));
    // They travel as one input, which the take records and which later edits wait behind.
    constexpr std::size_t mostLiveEdits = 200;
    if (edits.size() > mostLiveEdits)
        return refuse({"that is too large a change to make while playing. Stop first."});
    liveEdits_.submit(label, std::move(edits),
                      [this, ids = std::move(thenSelect)](const std::optional<Refusal>& refusal) {
                          if (refusal)
                              refuse(*refusal);
                          else
                              conclude(ids);
                      });
    return {};
}

Result<void> Session::commit(const QString& label, CommandOutcome outcome) {
    if (auto unlocked = requireUnlocked(); !unlocked)
        return unlocked;
    if (!outcome)
        return refuse(outcome.error());
    if (isPlaying())
        return apply(label, editsBetween(shown_.page(), outcome->score.page),
                     std::move(outcome->subjects));
    nextSelection_ = outcome->subjects;
    document_.commit(label, std::move(outcome->score));
    nextSelection_.clear();
    conclude(std::move(outcome->subjects));
    return {};
}

void Session::conclude(std::vector<std::string> thenSelect) {
    refreshShown();
    say({});
    if (!thenSelect.empty())
        selection_.select(std::move(thenSelect));
}

Result<void> Session::amend(const QString& label, Score score) {
    if (auto stopped = requireStopped(label); !stopped)
        return stopped;
    if (const auto named = validateNames(score); !named)
        return refuse({named.error().message});
    // Whatever is taken here must open again once it is saved.
    if (const auto reread = readScore(writeScore(score)); !reread)
        return refuse({reread.error().message});
    document_.commit(label, std::move(score));
    say({});
    return {};
}

void Session::undo() {
    if (!requireStopped("Undo"))
        return;
    document_.undo();
    say({});
}

void Session::redo() {
    if (!requireStopped("Redo"))
        return;
    document_.redo();
    say({});
}

void Session::startNew(std::optional<Score> example) {
    transport_->stop();
    document_.replace(withPortsOf(blank_, std::move(example).value_or(blank_)));
}

void Session::adopt(Score score) {
    transport_->stop();
    document_.recover(withPortsOf(blank_, std::move(score)), {});
}

bool Session::open(const std::filesystem::path& path) {
    transport_->stop();
    const auto warnings = document_.open(path);
    if (warnings)
        say({summary(*warnings), Remark::Tone::Warning});
    else
        say({toQt(warnings.error().message), Remark::Tone::Failure});
    return warnings.has_value();
}

void Session::setCursor(Millis date) {
    cursor_ = std::clamp(date, Millis{}, latestDate);
    Q_EMIT cursorChanged();
}

void Session::play(Millis from) {
    say({});
    if (const auto playing = transport_->play(document_.score(), from); !playing)
        refuse({playing.error().message});
}

void Session::setOverlay(std::shared_ptr<const Progress> overlay) {
    overlay_ = std::move(overlay);
    Q_EMIT overlayChanged();
}

void Session::say(Remark remark) {
    remark_ = std::move(remark);
    isRemarkPassing_ = false;
    Q_EMIT remarkChanged();
}

tl::unexpected<Error> Session::refuse(const Refusal& refusal) {
    say({toQt("Refused: " + refusal.message), Remark::Tone::Refusal, refusal.culprits});
    return failure(refusal.message);
}

void Session::followDocument(Document::Change change) {
    const Score& score = document_.score();
    if (change == Document::Change::Replaced) {
        selection_.clear();
        setCursor({});
        setOverlay({});
        say({});
    }
    const std::string& version = transport_->options().version;
    if (!version.empty() && std::ranges::count(score.versions, version, &Version::name) == 0)
        transport_->setVersion({}, false);
    transport_->usePortsOf(score);
    refreshShown();
}

void Session::refreshShown() {
    const auto& performed = transport_->status().score;
    const auto& snapshot = isPlaying() && performed ? performed : document_.snapshot();
    if (snapshot == shown_.snapshot())
        return;
    shown_ = IndexedScore{snapshot};
    windows_ = CueWindowCache{snapshot};
    performedPage_.reset();
    faults_ = writtenFaults(shown_.page());
    if (!nextSelection_.empty())
        selection_.select(std::exchange(nextSelection_, {}));
    Q_EMIT shownChanged();
    selection_.prune(shown_);
}

void Session::followPerformance() {
    if (!isPlaying() || !transport_->status().score)
        return;
    if (!performedPage_) {
        performedPage_ =
            std::make_unique<PerformedPage>(shown_.snapshot(), transport_->playedWith());
        hasMoved_ = true;
    }
    if (std::exchange(hasMoved_, false))
        performedPage_->readProgress(transport_->progress(), transport_->status().from);
    if (performedPage_->advanceTo(std::chrono::floor<Millis>(transport_->position())))
        Q_EMIT performedPageChanged();
}

void Session::followTrace(const TraceLine& line) {
    const bool goesBack = line.word == Word::Jumped || line.word == Word::Undone;
    hasMoved_ = hasMoved_ || goesBack || line.word == Word::Start || line.word == Word::End;
    if (line.word == Word::Jumped)
        withdrawPassingRemark();
    if (line.word == Word::Undone && performedPage_)
        if (const auto cue = shown_.indexOf(line.id))
            transport_->forgetProgress(performedPage_->objectsAfter(*cue));
    if (const auto trouble = troubleIn(line, document_.score())) {
        say({toQt(*trouble), Remark::Tone::Warning});
        isRemarkPassing_ = true;
    }
}

void Session::withdrawPassingRemark() {
    if (isRemarkPassing_ || remark_.tone == Remark::Tone::Refusal)
        say({});
}

Result<void> Session::requireUnlocked() {
    if (locked_)
        return refuse({"editing is locked while the stage view is open."});
    if (transport_->isReplaying())
        return refuse({"a take is being replayed. Stop it to edit."});
    return {};
}

Result<void> Session::requireStopped(const QString& what) {
    if (auto unlocked = requireUnlocked(); !unlocked || !isPlaying())
        return unlocked;
    return refuse({"\"" + what.toStdString() + "\" cannot be done while playing. Stop first."});
}

} // namespace fermata::ui
