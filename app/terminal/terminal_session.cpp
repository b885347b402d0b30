#include "app/terminal/terminal_session.h"

#include "app/terminal/background_check.h"
#include "app/terminal/diagnostics.h"
#include "app/terminal/keyboard.h"
#include "app/terminal/process.h"
#include "engine/core/inputs/control.h"
#include "engine/io/system/failure.h"
#include "model/base/overloaded.h"
#include "model/file/system_file.h"
#include "model/text/letters.h"

#include <algorithm>
#include <thread>

namespace fermata::app {
namespace {

/// How stale the printed trace may be. Keys are answered at once, and the music has its own thread.
constexpr Millis refreshInterval{20};

Time steadyTime() {
    return std::chrono::floor<Time>(std::chrono::steady_clock::now().time_since_epoch());
}

void drain(LineWriter& writer) {
    while (!writer.drain(Millis{500}) && interruptions() == 0) {
    }
}

} // namespace

TerminalSession::TerminalSession(Terminal terminal)
    : terminal_(std::move(terminal)), trace_(terminal_.output), complaints_(terminal_.errors) {}

template <class Step>
void TerminalSession::guard(const Step& step) {
    if (auto cause = failureOf(step); cause && !failure_)
        failure_ = std::move(cause);
}

void TerminalSession::follow(Player& player) {
    if (terminal_.isInteractive)
        complaints_.write("Enter is GO. Type undo, back, pause, play or stop; Ctrl+C stops too.");
    while (!isOver_) {
        passOnInput(player);
        const Time reached = player.elapsed(); // All that came before it is in these reports.
        for (const Report& report : player.poll())
            guard([&] { handle(report); });
        if (recorder_)
            guard([&] { checkRecording(recorder_->reach(isOver_ ? player.elapsed() : reached)); });
    }
}

void TerminalSession::standBy(Player& player, Score score, PerformanceOptions options) {
    BackgroundCheck check{score};
    watch([&check] { return check.status(); });
    Standby standby{player, std::move(score), std::move(options), *this};
    complaints_.write("Standing by for /fermata/play. You can also type play; Ctrl+C quits.");
    while (standby.isPlaying() || !mustStop()) {
        if (standby.isPlaying())
            check.cancel();
        passOnInput(player);
        for (const Report& report : player.poll()) {
            guard([&] { handle(report); });
            guard([&] {
                if (const auto obeyed = standby.follow(report); !obeyed)
                    complain(obeyed.error().message);
            });
        }
    }
}

void TerminalSession::expectRatesOf(const std::vector<PortStatus>& ports) {
    for (const PortStatus& status : ports)
        if (status.port.rate > 0)
            slowestMidi_ = std::min(slowestMidi_, *status.port.rate);
}

void TerminalSession::finishSending(const Player& player) const {
    const int before = interruptions();
    while (player.isSending() && steadyTime() < midiSentBy_ && interruptions() == before)
        std::this_thread::sleep_for(refreshInterval);
}

void TerminalSession::passOnInput(Player& player) {
    if (failure_) // Reading may be what failed.
        std::this_thread::sleep_for(refreshInterval);
    else
        guard([&] {
            warnOfFailedServices();
            for (const std::string& line : terminal_.readLines(refreshInterval))
                if (const auto passed = passOn(line, player); !passed)
                    complain(passed.error().message);
        });
    if (mustStop())
        player.submit(control::stop());
}

Result<void> TerminalSession::passOn(const std::string& line, Player& player) {
    // The word `go` is never typed twice by accident, and scripts give it as fast as they like.
    if (trimmed(line).empty())
        if (const auto pressed = keyGuard_.press(steadyTime(), keyGuardLength_); !pressed)
            return fermata::failure("Enter was ignored: " + pressed.error().message);
    return typedInput(line).map([&](Message input) { player.submit(std::move(input)); });
}

void TerminalSession::warnOfFailedServices() {
    std::erase_if(services_, [this](const auto& service) {
        const ServiceStatus status = service();
        if (status.state == ServiceStatus::State::Failed)
            complain("warning: " + status.description);
        return status.state == ServiceStatus::State::Failed;
    });
}

void TerminalSession::record(TraceLine line) {
    trace_.write(formatTraceLine(line));
    explain(line);
}

void TerminalSession::explain(const TraceLine& ignored) {
    complain(formatMessage(ignored.message.value()) + " was ignored: " + ignored.detail);
}

bool TerminalSession::mustStop() const {
    return interruptions() > 0 || trace_.error() == std::errc::broken_pipe || failure();
}

std::optional<std::string> TerminalSession::failure() const {
    if (failure_)
        return failure_;
    const auto cause = trace_.exception();
    return cause ? cause : complaints_.exception();
}

int TerminalSession::finish() {
    drain(trace_);
    if (const auto error = trace_.error();
        error && error != std::errc::broken_pipe && !trace_.exception()) {
        complain("the trace cannot be written: " + causeInWords(error));
        isComplete_ = false;
    }
    if (const std::size_t dropped = trace_.droppedLines())
        complain(std::to_string(dropped) + " lines of the trace were dropped, as nobody read them");
    const auto cause = failure();
    const std::string sentence =
        "an internal error stopped the performance: " + cause.value_or("") +
        (recorder_ ? ". The take is kept, and --resume goes on from it" : "");
    if (cause)
        complain(sentence);
    drain(complaints_);
    if (cause && complaints_.exception())
        return refuse({sentence});
    return isComplete_ && !cause ? success : fault;
}

void TerminalSession::handle(const Report& report) {
    const auto print = [this](const TraceLine& line) {
        trace_.write(formatTraceLine(line));
        if (line.word == Word::Send && line.message->isMidi()) {
            const auto bytes = std::ssize(line.message->arguments) + 2;
            midiSentBy_ = std::max(midiSentBy_, steadyTime()) +
                          Time{std::chrono::seconds{bytes}} / slowestMidi_;
        }
        if (line.word == Word::Ignored && terminal_.isInteractive)
            explain(line);
    };
    const auto keep = [this](const Heard& heard) {
        if (recorder_ && heard.time)
            checkRecording(recorder_->add({*heard.time, heard.message}));
    };
    const auto noteStatus = [this](const Status& status) {
        isOver_ = status.finished;
        if (!status.failure.empty() && !failure_)
            failure_ = status.failure;
    };
    std::visit(Overloaded{print, [this](const Notice& notice) { complain(notice.text); },
                          noteStatus, keep},
               report);
}

void TerminalSession::checkRecording(const Result<void>& recorded) {
    if (recorded)
        return;
    complain(recorded.error().message + "; the performance goes on");
    recorder_.reset();
    isComplete_ = false;
}

void TerminalSession::complain(const std::string& text) {
    complaints_.write("fermata: " + text);
}

} // namespace fermata::app
