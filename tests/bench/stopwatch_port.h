#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace fermata::bench {

/// A UDP port on loopback that has the kernel stamp each packet as it arrives, so that it makes no
/// difference when the packets are read.
class StopwatchPort {
public:
    struct Arrival {
        std::chrono::nanoseconds time;
        std::string address;
    };

    StopwatchPort();
    ~StopwatchPort();
    StopwatchPort(const StopwatchPort&) = delete;
    StopwatchPort& operator=(const StopwatchPort&) = delete;

    /// `HOST:PORT`.
    std::string address() const;

    /// Adds the OSC messages that have come to `arrivals`. Call it before the kernel's buffer
    /// fills.
    void drain(std::vector<Arrival>& arrivals) const;

private:
    int socket_;
};

} // namespace fermata::bench
