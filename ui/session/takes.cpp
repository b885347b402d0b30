#include "ui/session/takes.h"

#include "engine/core/inputs/control.h"
#include "engine/live/recording/earlier_take.h"
#include "engine/simulate.h"
#include "engine/take_text.h"
#include "model/file/score_file.h"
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

QString fileStamp(const QDateTime& time) {
    return time.toString("yyyy-MM-dd HH.mm.ss.zzz");
}

QString notesFolderIn(const QString& folder) {
    return folder + "/playing";
}

QString newUntitledFolderIn(const QString& folder) {
    return folder + "/Untitled " + fileStamp(QDateTime::currentDateTime());
}

void warnOf(const Take& take, Session& session) {
    if (take.warning)
        session.say({"In this take, " + toQt(*take.warning) + ".", Remark::Tone::Warning});
}

} // namespace

Takes::Takes(Session& session, QString folder, QString recoveryCopy)
    : session_(session), folder_(std::move(folder)), recoveryCopy_(std::move(recoveryCopy)),
      untitledFolder_(newUntitledFolderIn(folder_)), writer_(notesFolderIn(folder_)) {
    followTransport();
    followDocument();
    connect(&writer_, &TakeWriter::failed, this, &Takes::noteFailure);
}

Takes::~Takes() {
    try {
        store();
    } catch (const std::exception& error) {
        qWarning("The takes were not moved to their score's folder: %s", error.what());
    }
}

void Takes::followTransport() {
    const Transport* transport = &session_.transport();
    connect(transport, &Transport::started, this, &Takes::startRecording);
    connect(transport, &Transport::heard, this, [this](const Heard& input) {
        if (!recording_ || !input.time || recording_->take.lines.size() == longestTake)
            return;
        writer_.add(recording_->take.lines.emplace_back(TakeLine{*input.time, input.message}));
        if (recording_->take.lines.size() == longestTake) {
            writer_.end();
            session_.say({"The take is full, so the rest of this performance is not kept.",
                          Remark::Tone::Failure});
        }
    });
    connect(transport, &Transport::reached, &writer_, &TakeWriter::reach);
    connect(transport, &Transport::finished, this, &Takes::finishRecording);
    connect(&session_.failures(), &Failures::occurred, this, [this] {
        finishRecording(); // An exception may have kept `finished` from getting here.
        store();
    });
}

void Takes::followDocument() {
    const Document* document = &session_.document();
    connect(document, &Document::changed, this, [this, document](Document::Change change) {
        if (change != Document::Change::Replaced)
            return;
        store();
        scorePath_ = document->path();
        untitledFolder_ = newUntitledFolderIn(folder_);
        loadStored();
    });
    connect(document, &Document::fileStateChanged, this, [this, document] {
        if (std::exchange(scorePath_, document->path()) != document->path())
            store();
    });
}

Result<void> Takes::replay(std::size_t index, bool audible) {
    // Stopping a performance adds its take to the list.
    const KeptTake kept = takes_.at(index);
    return session_.transport().replay(scoreFor(kept), kept.take, audible).map([&] {
        warnOf(kept.take, session_);
    });
}

Result<void> Takes::resume(std::size_t index) {
    writer_.flush();
    // Only its file tells how far a take had got after its last input.
    const KeptTake& kept = takes_.at(index);
    return resume(kept.original ? kept.original : session_.document().snapshot(),
                  kept.file.isEmpty() ? formatTake(kept.take) : readFile(toPath(kept.file)));
}

std::optional<ResumeNote> Takes::findAbandoned() const {
    return ResumeNote::findAbandoned(notesFolderIn(folder_));
}

Result<void> Takes::resume(const ResumeNote& note) {
    // The takes of a score that was never saved stay together.
    if (note.origin.isEmpty() && scorePath_.empty() && takes_.empty()) {
        untitledFolder_ = QFileInfo{note.take}.path();
        loadStored();
    }
    return loadScore(toPath(note.score))
        .and_then([&](LoadedScore loaded) {
            return resume(std::make_shared<const Score>(std::move(loaded.score)),
                          readFile(toPath(note.take)));
        })
        .map([&] {
            // The note of the new performance is written first, in case this editor is killed too.
            writer_.flush();
            note.discard();
        });
}

Result<void> Takes::resume(std::shared_ptr<const Score> score, const Result<std::string>& bytes) {
    return bytes.and_then(readInterrupted).and_then([&](Interrupted interrupted) {
        const auto before = std::make_shared<const Interrupted>(std::move(interrupted));
        resuming_ = {.score = score, .before = before};
        const auto resumed = session_.transport().resume(*score, *before);
        resuming_ = {};
        return resumed.map([&] { warnOf(before->take, session_); });
    });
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
        warnOf(take, session_);
        takes_.push_back(
            {.name = QFileInfo{path}.completeBaseName(), .take = std::move(take), .file = path});
        Q_EMIT changed();
    });
}

Result<void> Takes::save(std::size_t index, const QString& path) {
    const std::string text = formatTake(takes_.at(index).take);
    return keepingEarlierTake(toPath(path), [&] { return replaceFile(toPath(path), text); })
        .map([&](const std::optional<std::filesystem::path>& earlier) {
            if (!earlier)
                return;
            for (KeptTake& kept : takes_)
                if (kept.file == path)
                    kept.file = fromPath(*earlier);
            session_.say({"The take that was there is kept as " + fromPath(earlier->filename())});
        });
}

const Score& Takes::scoreFor(const KeptTake& kept) const {
    return kept.original ? *kept.original : session_.document().score();
}

void Takes::startRecording() {
    const Transport& transport = session_.transport();
    if (transport.isReplaying())
        return;
    // Two takes never share a name, however fast remote control starts them.
    const QDateTime now = QDateTime::currentDateTime();
    began_ = began_.isValid() ? std::max(now, began_.addMSecs(1)) : now;
    const QString name = fileStamp(began_) + ".take";
    const QString file = scoreFolder() + "/" + name;
    const auto score = resuming_.score ? resuming_.score : session_.document().snapshot();
    recording_ = {.take = {.options = transport.playedWith()},
                  .original = score,
                  .file = file,
                  .fileName = name};
    if (resuming_.before)
        recording_->take.lines = resuming_.before->take.lines;
    const QString origin =
        scorePath_.empty() ? "" : QFileInfo{fromPath(scorePath_)}.absoluteFilePath();
    writer_.begin({{file, origin, recoveryCopy_}, score, transport.playedWith(), resuming_.before});
}

void Takes::noteFailure(const QString& file, const QString& cause) {
    if (recording_ && recording_->file == file)
        recording_->file.clear();
    for (KeptTake& kept : takes_)
        if (kept.file == file)
            kept.file.clear();
    session_.say({"The take is not being written to disk. The music goes on, and Save take can "
                  "write it elsewhere. " +
                      cause,
                  Remark::Tone::Failure});
}

void Takes::finishRecording() {
    if (!recording_)
        return;
    writer_.end();
    KeptTake kept = *std::exchange(recording_, std::nullopt);
    const auto length =
        std::chrono::round<std::chrono::seconds>(session_.transport().status().time);
    kept.name = began_.toString("yyyy-MM-dd HH:mm:ss") + ", lasting " + toQt(formatClock(length));
    if (!holdsEdits(kept.take))
        kept.original.reset();
    takes_.push_back(std::move(kept));
    if (std::ssize(takes_) > 10 * mostListed)
        takes_.erase(takes_.begin());
    Q_EMIT changed();
}

QString Takes::scoreFolder() const {
    if (scorePath_.empty())
        return untitledFolder_;
    const QFileInfo score{fromPath(scorePath_)};
    const QByteArray place =
        QCryptographicHash::hash(score.absoluteFilePath().toUtf8(), QCryptographicHash::Sha1);
    return folder_ + "/" + score.completeBaseName() + "-" + place.toHex().left(8);
}

void Takes::store() {
    writer_.flush();
    for (KeptTake& kept : takes_) {
        const QString file = scoreFolder() + "/" + kept.fileName;
        if (kept.fileName.isEmpty() || kept.file == file)
            continue;
        QDir{}.mkpath(scoreFolder());
        const auto text = readFile(toPath(kept.file)).value_or(formatTake(kept.take));
        if (const auto saved = replaceFile(toPath(file), text); !saved) {
            qWarning("A take was not kept: %s", saved.error().message.c_str());
            continue;
        }
        if (kept.file.startsWith(untitledFolder_ + "/"))
            QFile::remove(kept.file);
        kept.file = file;
    }
    if (QDir untitled{untitledFolder_}; untitled.entryList({"*.take"}).isEmpty()) {
        untitled.remove(TakeWriter::scoreBesideTakes);
        QDir{}.rmdir(untitledFolder_);
    }
}

void Takes::loadStored() {
    takes_.clear();
    const QFileInfoList files =
        QDir{scoreFolder()}.entryInfoList({"*.take"}, QDir::Files, QDir::Name);
    for (const QFileInfo& file : files.last(std::min(files.size(), mostListed)))
        if (auto take = loadTake(toPath(file.filePath()))) {
            const QString name = file.completeBaseName().section('.', 0, 2).replace('.', ':');
            takes_.push_back({.name = name + (take->warning ? ", cut short" : ""),
                              .take = std::move(*take),
                              .file = file.filePath(),
                              .fileName = scorePath_.empty() ? file.fileName() : ""});
        }
    Q_EMIT changed();
}

} // namespace fermata::ui
