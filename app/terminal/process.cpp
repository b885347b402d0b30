#include "app/terminal/process.h"

#include "app/terminal/streams.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#endif
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>

namespace fermata::app {
namespace {

/// A signal handler can reach nothing but static storage.
std::atomic<int>& interruptionCount() {
    static constinit std::atomic<int> count = 0;
    return count;
}

} // namespace

#ifdef _WIN32

void protectStandardStreams() {
    SetConsoleOutputCP(CP_UTF8);
}

void catchInterruptions() {
    SetConsoleCtrlHandler([](DWORD) -> BOOL { return ++interruptionCount() > 0; }, TRUE);
}

#else

void protectStandardStreams() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN); // Likewise for a file that outgrows its quota.
    for (const int stream : {standardInput, standardOutput, standardError})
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

#endif

int interruptions() {
    return interruptionCount();
}

std::filesystem::path programPath() {
    std::error_code unknown;
#if defined(_WIN32)
    std::array<wchar_t, 32'768> path{};
    GetModuleFileNameW(nullptr, path.data(), path.size());
    return std::filesystem::canonical(path.data(), unknown);
#elif defined(__APPLE__)
    std::array<char, 4096> path{};
    std::uint32_t size = path.size();
    _NSGetExecutablePath(path.data(), &size);
    return std::filesystem::canonical(path.data(), unknown);
#else
    return std::filesystem::read_symlink("/proc/self/exe", unknown);
#endif
}

ClosingDeadline::ClosingDeadline()
    : watcher_([closed = closed_.get_future()] {
          if (closed.wait_for(std::chrono::seconds{10}) == std::future_status::ready)
              return;
          [[maybe_unused]] const auto unsaid =
              writeAll(standardError,
                       "fermata: the ports cannot be closed: the MIDI system does not answer\n");
          std::_Exit(EXIT_FAILURE);
      }) {}

ClosingDeadline::~ClosingDeadline() {
    closed_.set_value();
    watcher_.join();
}

} // namespace fermata::app
