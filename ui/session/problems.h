#pragma once

#include "engine/check/check.h"

#include <QThreadPool>
#include <QTimer>

#include <atomic>
#include <memory>
#include <unordered_map>

namespace fermata::ui {

class Document;
class Transport;

/// What `check` finds in the document. It runs on another thread after each edit, and is postponed
/// while a performance runs.
class Problems : public QObject {
    Q_OBJECT

public:
    enum class State { Checking, Checked, Cancelled, Postponed, Failed };
    using Checker = std::function<std::vector<Finding>(const Score&, const CheckOptions&)>;

    Problems(const Document& document, const Transport& transport);
    ~Problems() override;

    State state() const { return state_; }
    /// Of the check that is running, from 0 to 1.
    double progress() const { return job_ ? job_->progress.load() : 0; }

    /// Those of the last check to finish, which may be older than the last edit.
    const std::vector<Finding>& findings() const { return findings_; }
    bool areCurrent() const { return areCurrent_; }
    std::size_t count(Finding::Level level) const;
    /// The gravest fault of an object or a reaction, or null.
    const Finding* ofObject(const std::string& id) const;
    const Finding* ofReaction(const std::string& id) const;

    /// Checks again at once, for six times as long as the last check was allowed.
    void checkLonger();
    /// Checks again at once, and from now on, with `checker` in place of `check`.
    void checkWith(Checker checker);
    void cancel() { halt(State::Cancelled); }

Q_SIGNALS:
    void changed();
    void threw(const QString& cause);

private:
    struct Job {
        std::atomic<bool> isCancelled{false};
        std::atomic<double> progress{0};
    };
    using Index = std::unordered_map<std::string, const Finding*>;

    void schedule();
    void start();
    void halt(State state);
    void take(std::vector<Finding> findings);

    const Document& document_;
    const Transport& transport_;
    Checker checker_ = check;
    State state_ = State::Checking;
    std::chrono::seconds limit_{};
    std::vector<Finding> findings_;
    bool areCurrent_ = false;
    Index objects_;
    Index reactions_;
    QTimer delay_;
    std::shared_ptr<Job> job_;
    QThreadPool worker_;
};

} // namespace fermata::ui
