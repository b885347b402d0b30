#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace fermata::bench {

/// A time on the clock that the kernel stamps packets by.
using Stamp = std::chrono::nanoseconds;

/// A UDP port on loopback that has the kernel stamp each packet as it arrives, so that it makes no
/// difference when the packets are read.
class StopwatchPort {
public:
    struct Arrival {
        Stamp time;
        std::string address;
        /// Its first argument, if that is an int.
        std::int32_t number = 0;
    };

    StopwatchPort();
    ~StopwatchPort();
    StopwatchPort(const StopwatchPort&) = delete;
    StopwatchPort& operator=(const StopwatchPort&) = delete;

    int port() const;
    /// `HOST:PORT`.
    std::string address() const { return "127.0.0.1:" + std::to_string(port()); }

    /// Sends to another port on loopback, and returns the time just before.
    Stamp send(int port, std::string_view packet) const;

    /// Adds the OSC messages that have come to `arrivals`. Call it before the kernel's buffer
    /// fills.
    void drain(std::vector<Arrival>& arrivals) const;

private:
    int socket_;
};

/// The packet of a message in the notation.
std::string packetOf(std::string_view message);

/// How late each arrival at `address` came in microseconds, if they were meant to be `period`
/// apart. It is counted from the most punctual.
std::vector<double> latenessOf(const std::vector<StopwatchPort::Arrival>& arrivals,
                               std::string_view address, Stamp period);

inline double microseconds(Stamp span) {
    return std::chrono::duration<double, std::micro>{span}.count();
}

} // namespace fermata::bench
