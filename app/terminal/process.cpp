#include "app/terminal/process.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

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
    // Reading the terminal from the background would suspend the music.
    std::signal(SIGTTIN, SIG_IGN);
}

int interruptions() {
    return interruptionCount();
}

} // namespace fermata::app
