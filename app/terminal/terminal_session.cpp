#include "app/terminal/terminal_session.h"

#include "app/terminal/process.h"
#include "app/terminal/streams.h"
#include "engine/core/inputs/control.h"
#include "model/base/overloaded.h"

namespace fermata::app {
namespace {

/// How stale the printed trace may be. Keys are answered at once, and the music has its own thread.
constexpr Millis refreshInterval{20};

void drain(LineWriter& writer) {
    while (!writer.drain(Millis{500}) && interruptions() == 0) {
    }
}

} // namespace

TerminalSession::TerminalSession() : trace_(standardOutput), complaints_(standardError) {}

void TerminalSession::follow(Player& player) {
    if (isTerminal(standardInput) && isTerminal(standardError))
        complaints_.write("Enter is GO. Type pause, play, back or stop; Ctrl+C stops too.");
    while (!isOver_) {
        attend(player);
        const Time reached = player.elapsed(); // All that came before it is in these reports.
        for (const Report& report : player.poll())
            take(report);
        if (recorder_)
            heed(recorder_->reach(isOver_ ? player.elapsed() : reached));
    }
}

void TerminalSession::standBy(Player& player, Standby& standby) {
    complaints_.write("Standing by for /fermata/play. You can also type play; Ctrl+C quits.");
    while (standby.isPlaying() || !isInterrupted()) {
        attend(player);
        for (const Report& report : player.poll()) {
            take(report);
            if (const auto obeyed = standby.follow(report); !obeyed)
                complain(obeyed.error().message);
        }
    }
}

void TerminalSession::attend(Player& player) {
    for (const std::string& line : keyboard_.readLines(refreshInterval)) {
        if (auto input = typedInput(line))
            player.submit(std::move(*input));
        else
            complain(input.error().message);
    }
    if (isInterrupted())
        player.submit(control::stop());
}

bool TerminalSession::isInterrupted() const {
    return interruptions() > 0 || trace_.error() == std::errc::broken_pipe;
}

bool TerminalSession::finish() {
    drain(trace_);
    if (const auto error = trace_.error(); error && error != std::errc::broken_pipe) {
        complain("the trace cannot be written: " + error.message());
        isSound_ = false;
    }
    if (const std::size_t dropped = trace_.droppedLines())
        complain(std::to_string(dropped) + " lines of the trace were dropped, as nobody read them");
    drain(complaints_);
    return isSound_;
}

void TerminalSession::take(const Report& report) {
    const auto record = [this](const Heard& heard) {
        if (recorder_ && heard.time)
            heed(recorder_->add({*heard.time, heard.message}));
    };
    std::visit(Overloaded{[this](const TraceLine& line) { trace_.write(formatTraceLine(line)); },
                          [this](const Notice& notice) { complain(notice.text); },
                          [this](const Status& status) { isOver_ = status.finished; }, record},
               report);
}

void TerminalSession::heed(const Result<void>& recorded) {
    if (recorded)
        return;
    complain(recorded.error().message + "; the performance goes on");
    recorder_.reset();
    isSound_ = false;
}

void TerminalSession::complain(const std::string& text) {
    complaints_.write("fermata: " + text);
}

} // namespace fermata::app
