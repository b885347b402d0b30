#include "app/terminal/process.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <string_view>

namespace fermata::app {
namespace {

/// A signal handler can reach nothing but static storage.
std::atomic<int>& interruptionCount() {
    static constinit std::atomic<int> count = 0;
    return count;
}

} // namespace

void protectStandardStreams() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN); // Likewise for a file that outgrows its quota.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", O_RDWR); // It takes the lowest free number, which is `stream`.
}

void catchInterruptions() {
    const auto count = [](int) { ++interruptionCount(); };
    for (const int signal : {SIGINT, SIGTERM, SIGQUIT})
        std::signal(signal, count);
    if (std::signal(SIGHUP, count) == SIG_IGN) // As under nohup.
        std::signal(SIGHUP, SIG_IGN);
    // Ctrl+Z, or reading the terminal from the background, would freeze the music as it sounds.
    std::signal(SIGTSTP, SIG_IGN);
    std::signal(SIGTTIN, SIG_IGN);
}

int interruptions() {
    return interruptionCount();
}

ClosingDeadline::ClosingDeadline() {
    std::signal(SIGALRM, [](int) {
        constexpr std::string_view text =
            "fermata: the ports cannot be closed: the MIDI system does not answer\n";
        [[maybe_unused]] const auto written = write(STDERR_FILENO, text.data(), text.size());
        std::_Exit(EXIT_FAILURE);
    });
    alarm(10);
}

ClosingDeadline::~ClosingDeadline() {
    alarm(0);
}

} // namespace fermata::app
