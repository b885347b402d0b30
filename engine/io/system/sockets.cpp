#include "engine/io/system/sockets.h"

#ifndef _WIN32
#include <fcntl.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#endif

namespace fermata::sockets {

#ifdef _WIN32

void prepare() {
    static WSADATA data{};
    [[maybe_unused]] static const int outcome = WSAStartup(MAKEWORD(2, 2), &data);
}

int openUdp(int family) {
    prepare();
    const SOCKET opened = WSASocketW(family, SOCK_DGRAM, 0, nullptr, 0,
                                     WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
    if (u_long yes = 1; opened != INVALID_SOCKET)
        ioctlsocket(opened, static_cast<long>(FIONBIO), &yes);
    return static_cast<int>(opened); // Windows keeps its handles within 32 bits.
}

void close(int descriptor) {
    closesocket(static_cast<Native>(descriptor));
}

void poll(std::span<pollfd> watched, int milliseconds) {
    WSAPoll(watched.data(), static_cast<ULONG>(watched.size()), milliseconds);
}

std::vector<unsigned> runningNetworks() {
    return {0};
}

std::error_code lastError() {
    switch (const int error = WSAGetLastError()) {
    case WSAEADDRINUSE: return std::make_error_code(std::errc::address_in_use);
    case WSAEADDRNOTAVAIL: return std::make_error_code(std::errc::address_not_available);
    default: return {error, std::system_category()};
    }
}

#else

void prepare() {}

int openUdp(int family) {
    const int opened = socket(family, SOCK_DGRAM, 0);
    if (opened >= 0) {
        fcntl(opened, F_SETFL, O_NONBLOCK);
        fcntl(opened, F_SETFD, FD_CLOEXEC);
    }
    return opened;
}

void close(int descriptor) {
    ::close(descriptor);
}

void poll(std::span<pollfd> watched, int milliseconds) {
    ::poll(watched.data(), static_cast<nfds_t>(watched.size()), milliseconds);
}

std::vector<unsigned> runningNetworks() {
    ifaddrs* all = nullptr;
    if (getifaddrs(&all) != 0)
        return {0};
    std::vector<unsigned> indexes;
    for (const ifaddrs* network = all; network != nullptr; network = network->ifa_next)
        if (const unsigned index = if_nametoindex(network->ifa_name);
            (network->ifa_flags & IFF_UP) != 0 && std::ranges::count(indexes, index) == 0)
            indexes.push_back(index);
    freeifaddrs(all);
    return indexes;
}

std::error_code lastError() {
    return {errno, std::generic_category()};
}

#endif

} // namespace fermata::sockets
