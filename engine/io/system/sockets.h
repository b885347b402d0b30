#pragma once

/// The few ways in which Winsock differs from POSIX sockets. For the sources of this layer only.

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <netdb.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#endif

#include <span>
#include <system_error>
#include <vector>

namespace fermata::sockets {

#ifdef _WIN32
using Native = SOCKET;
using Size = int;
#else
using Native = int;
using Size = std::size_t;
#endif

/// Must come before any other use of the network.
void prepare();

/// A UDP socket that never blocks and that child processes do not inherit, or -1.
int openUdp(int family);
void close(int descriptor);

/// Waits for one of `watched` to be ready, for up to `milliseconds`, or for ever with -1.
void poll(std::span<pollfd> watched, int milliseconds);

/// The indexes of the network interfaces that are up. Where they cannot be listed, just 0, which
/// leaves the choice to the system.
std::vector<unsigned> runningNetworks();

std::error_code lastError();

} // namespace fermata::sockets
