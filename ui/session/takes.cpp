#include "ui/session/takes.h"

#include "engine/core/inputs/control.h"
#include "engine/simulate.h"
#include "model/file/text_file.h"
#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QCryptographicHash>
#include <QDir>

#include <algorithm>

namespace fermata::ui {
namespace {

/// Of the takes on disk. Older ones stay there.
constexpr qsizetype mostListed = 200;
/// An input that never stops must not fill the memory.
constexpr std::size_t longestTake = 2'000'000;

bool holdsEdits(const Take& take) {
    return std::ranges::any_of(take.lines, [](const TakeLine& line) {
        return control::commandIn(line.message) == control::Command::Edit;
    });
}

} // namespace

Takes::Takes(Session& session, QString folder) : session_(session), folder_(std::move(folder)) {
    Transport* transport = &session.transport();
    connect(transport, &Transport::started, this, [this, transport] {
        if (transport->isReplaying())
            return;
        began_ = QDateTime::currentDateTime();
        recording_ = {.take = {.options = transport->playedWith()},
                      .original = session_.document().snapshot()};
    });
    connect(transport, &Transport::heard, this, [this](const Heard& input) {
        if (recording_ && input.time && recording_->take.lines.size() < longestTake)
            recording_->take.lines.push_back({*input.time, input.message});
    });
    connect(transport, &Transport::finished, this, &Takes::finishRecording);
    connect(&session.failures(), &Failures::occurred, this, [this] {
        finishRecording(); // An exception may have kept `finished` from getting here.
        store();
    });
    connect(&session.document(), &Document::changed, this, [this](Document::Change change) {
        if (change != Document::Change::Replaced)
            return;
        store();
        scorePath_ = session_.document().path();
        loadStored();
    });
    connect(&session.document(), &Document::fileStateChanged, this,
            [this] { scorePath_ = session_.document().path(); });
}

Takes::~Takes() {
    store();
}

Result<void> Takes::replay(std::size_t index, bool audible) {
    // Stopping a performance adds its take to the list.
    const KeptTake kept = takes_.at(index);
    return session_.transport().replay(scoreFor(kept), kept.take, audible);
}

Result<void> Takes::showOverPage(std::size_t index) {
    const KeptTake& kept = takes_.at(index);
    return Performance::prepare(scoreFor(kept), kept.take.options).map([&](Performance again) {
        auto progress = std::make_shared<Progress>();
        simulate(again, kept.take.lines, *progress);
        session_.setOverlay(std::move(progress));
    });
}

Result<void> Takes::open(const QString& path) {
    return loadTake(toPath(path)).map([&](Take take) {
        if (take.warning)
            session_.say({toQt(*take.warning), Remark::Tone::Warning});
        takes_.push_back({QFileInfo{path}.completeBaseName(), std::move(take)});
        Q_EMIT changed();
    });
}

Result<void> Takes::save(std::size_t index, const QString& path) const {
    const Take& take = takes_.at(index).take;
    std::string text = formatTakeHeader(take.options);
    for (const TakeLine& line : take.lines)
        text.append(formatTakeLine(line)).push_back('\n');
    return replaceFile(toPath(path), text);
}

const Score& Takes::scoreFor(const KeptTake& kept) const {
    return kept.original ? *kept.original : session_.document().score();
}

void Takes::finishRecording() {
    if (!recording_)
        return;
    KeptTake kept = *std::exchange(recording_, std::nullopt);
    const auto length =
        std::chrono::round<std::chrono::seconds>(session_.transport().status().time);
    kept.name = began_.toString("yyyy-MM-dd HH:mm:ss") + ", lasting " + toQt(formatClock(length));
    kept.fileName = began_.toString("yyyy-MM-dd HH.mm.ss.zzz") + ".take";
    if (!holdsEdits(kept.take))
        kept.original.reset();
    takes_.push_back(std::move(kept));
    if (std::ssize(takes_) > 10 * mostListed)
        takes_.erase(takes_.begin());
    Q_EMIT changed();
}

QString Takes::scoreFolder() const {
    const QFileInfo score{fromPath(scorePath_)};
    const QByteArray place =
        QCryptographicHash::hash(score.absoluteFilePath().toUtf8(), QCryptographicHash::Sha1);
    return folder_ + "/" + score.completeBaseName() + "-" + place.toHex().left(8);
}

void Takes::store() {
    for (std::size_t index = 0; index < takes_.size() && !scorePath_.empty(); ++index) {
        const QString& name = takes_[index].fileName;
        if (name.isEmpty())
            continue;
        QDir{}.mkpath(scoreFolder());
        if (const auto saved = save(index, scoreFolder() + "/" + name); !saved)
            qWarning("A take was not kept: %s", saved.error().message.c_str());
    }
}

void Takes::loadStored() {
    takes_.clear();
    const QFileInfoList files =
        QDir{scoreFolder()}.entryInfoList({"*.take"}, QDir::Files, QDir::Name);
    for (const QFileInfo& file : files.last(std::min(files.size(), mostListed)))
        if (auto take = loadTake(toPath(file.filePath())))
            takes_.push_back(
                {file.completeBaseName().section('.', 0, 2).replace('.', ':'), std::move(*take)});
    Q_EMIT changed();
}

} // namespace fermata::ui
