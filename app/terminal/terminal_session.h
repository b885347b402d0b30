#pragma once

#include "app/terminal/standby.h"
#include "app/terminal/terminal.h"
#include "engine/live/recording/take_recorder.h"

namespace fermata::app {

/// Joins a live performance to the terminal: keys and signals go in, the trace and the take come
/// out. An internal error on any thread stops the performance, and the take keeps what was played.
class TerminalSession {
public:
    explicit TerminalSession(Terminal terminal);

    void recordTo(TakeRecorder recorder) { recorder_ = std::move(recorder); }
    /// Returns when the performance that `player` has begun is over. An interruption stops it, and
    /// so do the closing of standard output and an internal error.
    void follow(Player& player);
    /// The same through any number of performances, until one of those three comes.
    void standBy(Player& player, Standby& standby);
    /// Prints or records one report. Those of the player all come through here.
    void handle(const Report& report);

    /// Waits for the output to be read, unless the user interrupts, and returns the program's exit
    /// status. That is a fault after an internal error, or if the trace or the take is incomplete.
    int finish();

private:
    /// Runs `step`, and notes an exception as the failure.
    template <class Step>
    void guard(const Step& step);
    /// Passes on what is typed, or else waits a little. It stops the piece if it must stop.
    void passOnInput(Player& player);
    bool mustStop() const;
    /// The cause of the first internal error, on this thread or another.
    std::optional<std::string> failure() const;
    /// Gives up the take if it could not be written.
    void checkRecording(const Result<void>& recorded);
    void complain(const std::string& text);

    Terminal terminal_;
    LineWriter trace_;
    LineWriter complaints_;
    std::optional<TakeRecorder> recorder_;
    std::optional<std::string> failure_;
    bool isOver_ = false;
    bool isComplete_ = true;
};

} // namespace fermata::app
