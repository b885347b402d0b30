#pragma once

#include "app/terminal/standby.h"
#include "app/terminal/terminal.h"
#include "engine/io/midi/midi_pacer.h"
#include "engine/io/system/service_status.h"
#include "engine/live/recording/take_recorder.h"
#include "engine/live/remote/key_guard.h"

#include <functional>

namespace fermata::app {

/// Joins a live performance to the terminal: keys and signals go in, the trace and the take come
/// out. An internal error on any thread stops the performance, and the take keeps what was played.
class TerminalSession : private TraceSink {
public:
    explicit TerminalSession(Terminal terminal);

    void recordTo(TakeRecorder recorder) { recorder_.emplace(std::move(recorder)); }
    /// Enter is ignored for this long after an Enter that was GO.
    void guardKeysFor(Millis guard) { keyGuardLength_ = guard; }
    /// Warns, once, if this service fails before the session is over.
    void watch(std::function<ServiceStatus()> service) { services_.push_back(std::move(service)); }
    /// Notes the slowest of these MIDI outputs, for `finishSending`.
    void expectRatesOf(const std::vector<PortStatus>& ports);
    bool isInteractive() const { return terminal_.isInteractive; }
    /// Returns when the performance that `player` has begun is over. An interruption stops it, and
    /// so do the closing of standard output and an internal error.
    void follow(Player& player);
    /// The same through any number of performances, until one of those three comes. Until the
    /// first, it checks the score, and warns of errors.
    void standBy(Player& player, Score score, PerformanceOptions options);
    /// Waits for MIDI that is still going out, such as a long SysEx, until a further interruption.
    /// A driver may have frozen, so it waits no longer than a device that works would need.
    void finishSending(const Player& player) const;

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
    Result<void> passOn(const std::string& line, Player& player);
    void warnOfFailedServices();
    /// For the lines of no performance. They come with their reasons.
    void record(TraceLine line) override;
    void explain(const TraceLine& ignored);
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
    /// In bytes a second, and when all MIDI so far would have gone out at that rate.
    int slowestMidi_ = MidiPacer::cableRate;
    Time midiSentBy_{};
    KeyGuard keyGuard_;
    Millis keyGuardLength_{};
    std::vector<std::function<ServiceStatus()>> services_;
    std::optional<std::string> failure_;
    bool isOver_ = false;
    bool isComplete_ = true;
};

} // namespace fermata::app
