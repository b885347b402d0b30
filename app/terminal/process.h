#pragma once

#include <filesystem>
#include <future>
#include <thread>

/// The program's standard streams, signals and location.
namespace fermata::app {

/// Makes a write to a closed pipe an error rather than the end of the program, and keeps a socket
/// from taking the place of a standard stream that was closed from the start.
void protectStandardStreams();

/// From now on Ctrl+C, a request to terminate and a hang-up are only counted, so that the
/// performance can be stopped properly.
void catchInterruptions();
int interruptions();

/// The file that this program was started from.
std::filesystem::path programPath();

/// While it exists, the program ends with an error after ten seconds. Closing a MIDI port would
/// otherwise wait for ever on a server that has frozen.
class ClosingDeadline {
public:
    ClosingDeadline();
    ~ClosingDeadline();

    ClosingDeadline(const ClosingDeadline&) = delete;
    ClosingDeadline& operator=(const ClosingDeadline&) = delete;

private:
    std::promise<void> closed_;
    std::thread watcher_;
};

} // namespace fermata::app
