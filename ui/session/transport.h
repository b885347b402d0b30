#pragma once

#include "engine/live/player.h"
#include "ui/session/progress.h"

#include <QTimer>

namespace fermata::ui {

/// The editor's side of the `Player`: it starts and steers performances, and turns the timing
/// thread's reports into signals on the editor's thread.
class Transport : public QObject {
    Q_OBJECT

public:
    Transport();

    /// Opens the ports that `score` names, unless they are the ones already asked for.
    void usePortsOf(const Score& score);
    /// Tries again to open those that failed.
    void retryPorts();
    const std::vector<PortStatus>& ports() const { return ports_; }

    /// How the next performance is played. The speed also changes the one that is running.
    const PerformanceOptions& options() const { return options_; }
    void setSpeed(double speed);
    void setVersion(std::string version, bool automatic);

    Result<void> play(const Score& score, Millis from);
    /// Returns once the performance has finished and all of its reports have been passed on.
    void stop();
    void togglePause();
    /// Gives the running performance an input, such as those of `control`.
    void submit(Message input);
    void sendNow(Message message) { player_.sendNow(std::move(message)); }

    bool isPlaying() const { return playing_; }
    bool isPaused() const { return playing_ && status_.paused; }
    /// Of the latest performance. Its `score` is null until the first report.
    const Status& status() const { return status_; }
    const Progress& progress() const { return progress_; }
    /// The present as a written date, and on the score's clock.
    Millis playhead() const;
    Time position() const;
    /// What has been played of `status().score`; nothing unless a performance is running.
    std::optional<Past> past() const;

Q_SIGNALS:
    void started();
    void finished();
    void traced(const fermata::TraceLine& line);
    void heard(const fermata::Heard& input);
    void troubled(const QString& text);
    /// After the `traced` lines that led to it.
    void statusChanged();
    /// Time has passed in a performance: once a frame.
    void ticked();
    /// A port has opened, closed or carried a message.
    void portsChanged();
    void optionsChanged();

private:
    void collect(Millis patience);
    void receive(Status status);
    void refreshPorts();

    Player player_;
    std::vector<Port> inputs_;
    std::vector<Port> outputs_;
    std::vector<PortStatus> ports_;
    PerformanceOptions options_;
    bool playing_ = false;
    Status status_;
    Progress progress_;
    QTimer frameTimer_;
    QTimer portTimer_;
};

} // namespace fermata::ui
