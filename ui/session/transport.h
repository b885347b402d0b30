#pragma once

#include "engine/live/player.h"
#include "engine/live/recording/resume.h"
#include "ui/session/progress.h"
#include "ui/session/replay.h"

#include <QTimer>

namespace fermata::ui {

/// The editor's side of the `Player`: it starts and steers performances, and turns the timing
/// thread's reports into signals on the editor's thread.
class Transport : public QObject {
    Q_OBJECT

public:
    Transport();

    /// Takes up the ports and the remote control of `score`, if they have changed.
    void usePortsOf(const Score& score);
    /// Tries again to open those that failed.
    void retryPorts();
    const std::vector<PortStatus>& ports() const { return ports_; }
    ServiceStatus priority() const { return player_.priority(); }
    ServiceStatus preview() const { return player_.preview(); }
    /// Lets these triggers give GO between performances. Nothing ends that.
    void startWith(std::optional<std::vector<Trigger>> triggers);

    /// How the next performance is played. The speed also changes the one that is running.
    const PerformanceOptions& options() const { return options_; }
    void setSpeed(double speed);
    void setVersion(std::string version, bool automatic);

    Result<void> play(const Score& score, Millis from);
    /// Goes on with a performance of `score` from where it was cut short.
    Result<void> resume(const Score& score, const Interrupted& interrupted);
    /// Performs `score` with the inputs of `take`, and no others. It sends only if `audible`.
    /// The first `skipped` of it passes at once.
    Result<void> replay(const Score& score, const Take& take, bool audible, Time skipped = {});
    /// Returns once the performance has finished and all of its reports have been passed on.
    void stop();
    void togglePause();
    /// An input, such as those of `control`. It is heard just as if it had come from a port.
    void submit(Message input);
    void sendNow(const Message& message);
    /// Traces an input that no performance has heard as ignored.
    void ignore(const Message& input, const std::string& reason);
    /// While set, inputs are passed on within a millisecond instead of once a frame.
    void setFastPolling(bool fast);

    /// Turns one report into signals. Those of the player and of replays all come through here.
    void deliver(const Report& report);

    bool isPlaying() const { return playing_; }
    bool isReplaying() const { return replay_.has_value(); }
    /// Whether the latest performance was cut short.
    bool wasStopped() const { return wasStopped_; }
    bool isPaused() const { return playing_ && status_.paused; }
    /// Of the latest performance. Its `score` is null until the first report.
    const Status& status() const { return status_; }
    const PerformanceOptions& playedWith() const { return playedWith_; }
    const Progress& progress() const { return progress_; }
    /// See `Progress::forget`.
    void forgetProgress(const std::vector<std::string>& ids) { progress_.forget(ids); }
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
    void noticed(const QString& text);
    void sentByHand(const fermata::Message& message);
    /// Every report of the player, after the signals above.
    void reported(const fermata::Report& report);
    /// After the `traced` lines that led to it.
    void statusChanged();
    /// Time has passed in a performance: once a frame, or about once a second in a long wait.
    void ticked();
    /// Every input of the live performance before `time`, since Play, has been `heard`.
    void reached(fermata::Time time);
    /// A port has opened, closed or carried a message.
    void portsChanged();
    void optionsChanged();
    /// A slot has thrown. The other reports are still delivered, so the take has all of its inputs.
    void threw(const QString& cause);

private:
    /// Runs `work`, and turns an exception into `threw`.
    template <class Work>
    void guard(const Work& work);
    void begin(const PerformanceOptions& options);
    Time elapsed() const;
    /// Whether the piece has long been waiting for its performer, so that it is redrawn less.
    bool isIdle() const;
    void tick();
    void collect(Millis timeout);
    void advanceReplay();
    void receive(Status status);
    void refreshPorts();
    void remap();

    Player player_;
    std::vector<Port> inputs_;
    std::vector<Port> outputs_;
    std::vector<PortStatus> ports_;
    std::pair<std::vector<RemoteMapping>, Millis> remote_;
    std::optional<std::vector<Trigger>> starters_;
    PerformanceOptions options_;
    PerformanceOptions playedWith_;
    std::optional<Replay> replay_;
    std::chrono::steady_clock::time_point replayBegan_;
    bool isReplayAudible_ = false;
    bool pollsFast_ = false;
    bool playing_ = false;
    bool wasStopped_ = false;
    Time lastTick_{};
    Time lastTraced_{};
    Status status_;
    Progress progress_;
    QTimer frameTimer_;
    QTimer fastTimer_;
    QTimer portTimer_;
};

} // namespace fermata::ui
