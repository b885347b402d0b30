#pragma once

#include "model/score.h"

#include <QObject>

#include <filesystem>

namespace fermata::ui {

/// The written score, its history and its file. Undo restores a snapshot.
class Document : public QObject {
    Q_OBJECT

public:
    enum class Change {
        /// By a commit, an undo or a redo.
        Edited,
        /// Another score has taken its place.
        Replaced,
    };

    explicit Document(Score score);

    const Score& score() const { return *snapshot(); }
    const std::shared_ptr<const Score>& snapshot() const { return history_[present_].score; }

    /// Makes `score` the next undo step, called `label`, unless nothing has changed.
    void commit(const QString& label, Score score);

    bool canUndo() const { return present_ > 0; }
    bool canRedo() const { return present_ + 1 < history_.size(); }
    /// The label of the step that would be undone or redone; empty if there is none.
    QString undoLabel() const;
    QString redoLabel() const;
    void undo();
    void redo();

    /// Starts afresh on `score`, with no history. `path` is empty if it has no file yet.
    void replace(Score score, std::filesystem::path path = {});
    /// The same, but the score counts as unsaved.
    void recover(Score score, std::filesystem::path path);
    /// Returns the file's warnings. A failure changes nothing.
    Result<std::vector<std::string>> open(const std::filesystem::path& path);
    /// A failure leaves the old file intact and the score unsaved.
    Result<void> saveAs(const std::filesystem::path& path);

    const std::filesystem::path& path() const { return path_; }
    bool isModified() const { return snapshot() != saved_; }
    /// The name of its file, or "Untitled".
    QString name() const;

Q_SIGNALS:
    void changed(fermata::ui::Document::Change change);
    /// `path` or `isModified` may have changed.
    void fileStateChanged();

private:
    struct Step {
        QString label;
        std::shared_ptr<const Score> score;
    };

    void forgetOldestSteps();
    void announce(Change change);

    std::vector<Step> history_;
    std::size_t present_ = 0;
    std::shared_ptr<const Score> saved_;
    std::filesystem::path path_;
};

} // namespace fermata::ui
