#include "ui/session/session.h"

#include "model/edits/apply.h"
#include "model/file/score_file.h"
#include "model/validate.h"
#include "ui/session/transport.h"
#include "ui/text.h"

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

} // namespace

Session::Session(Score blank)
    : blank_(std::move(blank)), document_(blank_), transport_(std::make_unique<Transport>()),
      liveEdits_(document_, *transport_), shown_(document_.snapshot()) {
    connect(&document_, &Document::changed, this, &Session::followDocument);
    connect(transport_.get(), &Transport::statusChanged, this, &Session::refreshShown);
    connect(transport_.get(), &Transport::finished, this, &Session::refreshShown);
    connect(transport_.get(), &Transport::traced, this, [this](const TraceLine& line) {
        if (line.word == Word::Refused && line.id != "-")
            say({toQt("The reaction " + line.id + " was refused: " + line.detail),
                 Remark::Tone::Warning});
    });
    transport_->usePortsOf(blank_);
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
    auto conclude = [this, ids = std::move(thenSelect)](const std::optional<Refusal>& refusal) {
        if (refusal) {
            refuse(*refusal);
            return;
        }
        refreshShown();
        say({});
        if (!ids.empty())
            selection_.select(ids);
    };
    if (isPlaying()) {
        liveEdits_.submit(label, std::move(edits), std::move(conclude));
        return {};
    }
    auto edited = applyEdits(document_.score(), edits);
    if (!edited)
        return refuse(edited.error());
    document_.commit(label, std::move(*edited));
    conclude(std::nullopt);
    return {};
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

void Session::startNew() {
    transport_->stop();
    document_.replace(blank_);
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

void Session::say(Remark remark) {
    remark_ = std::move(remark);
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
    faults_ = writtenFaults(shown_.page());
    Q_EMIT shownChanged();
    selection_.prune(shown_);
}

Result<void> Session::requireStopped(const QString& what) {
    if (!isPlaying())
        return {};
    return refuse({"\"" + what.toStdString() + "\" cannot be done while playing. Stop first."});
}

} // namespace fermata::ui
