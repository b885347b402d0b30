#include "ui/document/document.h"

#include "model/file/score_file.h"
#include "ui/base/text.h"

namespace fermata::ui {
namespace {

/// The history holds about this many objects in all, so only huge scores ever forget a step.
constexpr std::size_t mostObjectsRemembered = 4'000'000;

} // namespace

Document::Document(Score score) {
    replace(std::move(score));
}

void Document::commit(const QString& label, Score score) {
    if (score == this->score())
        return;
    history_.resize(present_ + 1);
    history_.push_back({label, std::make_shared<const Score>(std::move(score))});
    ++present_;
    forgetOldestSteps();
    announce(Change::Edited);
}

QString Document::undoLabel() const {
    return canUndo() ? history_[present_].label : QString{};
}

QString Document::redoLabel() const {
    return canRedo() ? history_[present_ + 1].label : QString{};
}

void Document::undo() {
    if (!canUndo())
        return;
    --present_;
    announce(Change::Edited);
}

void Document::redo() {
    if (!canRedo())
        return;
    ++present_;
    announce(Change::Edited);
}

void Document::replace(Score score, std::filesystem::path path) {
    saved_ = std::make_shared<const Score>(std::move(score));
    history_ = {{{}, saved_}};
    present_ = 0;
    path_ = std::move(path);
    announce(Change::Replaced);
}

void Document::recover(Score score, std::filesystem::path path) {
    replace(std::move(score), std::move(path));
    saved_.reset();
    Q_EMIT fileStateChanged();
}

Result<std::vector<std::string>> Document::open(const std::filesystem::path& path) {
    auto loaded = loadScore(path);
    if (!loaded)
        return tl::make_unexpected(loaded.error());
    replace(std::move(loaded->score), path);
    return std::move(loaded->warnings);
}

Result<void> Document::saveAs(const std::filesystem::path& path) {
    if (auto written = saveScore(score(), path); !written)
        return written;
    path_ = path;
    saved_ = snapshot();
    Q_EMIT fileStateChanged();
    return {};
}

QString Document::name() const {
    return path_.empty() ? "Untitled" : fromPath(path_.filename());
}

void Document::forgetOldestSteps() {
    std::size_t objects = 0;
    for (const Step& step : history_)
        objects += step.score->page.objects.size();
    for (; objects > mostObjectsRemembered && present_ > 1; --present_) {
        objects -= history_.front().score->page.objects.size();
        history_.erase(history_.begin());
    }
}

void Document::announce(Change change) {
    Q_EMIT changed(change);
    Q_EMIT fileStateChanged();
}

} // namespace fermata::ui
