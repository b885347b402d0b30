#pragma once

#include "app/terminal/keyboard.h"
#include "app/terminal/line_writer.h"
#include "app/terminal/standby.h"
#include "engine/live/recording/take_recorder.h"

namespace fermata::app {

/// Joins a live performance to the terminal: keys and signals go in, the trace and the take come
/// out.
class TerminalSession {
public:
    TerminalSession();

    void recordTo(TakeRecorder recorder) { recorder_ = std::move(recorder); }

    /// Returns when the performance that `player` has begun is over. An interruption stops it, and
    /// so does the closing of standard output.
    void follow(Player& player);
    /// The same through any number of performances, until there is such an interruption.
    void standBy(Player& player, Standby& standby);

    /// Waits for the trace to be read, unless the user interrupts. False if the trace or the take
    /// is incomplete through a fault.
    bool finish();

private:
    /// Passes on what is typed, or else waits a little.
    void attend(Player& player);
    bool isInterrupted() const;
    void take(const Report& report);
    /// Gives up the take if it could not be written.
    void heed(const Result<void>& recorded);
    void complain(const std::string& text);

    Keyboard keyboard_;
    LineWriter trace_;
    LineWriter complaints_;
    std::optional<TakeRecorder> recorder_;
    bool isOver_ = false;
    bool isSound_ = true;
};

} // namespace fermata::app
