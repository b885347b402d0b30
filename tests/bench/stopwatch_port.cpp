#include "tests/bench/stopwatch_port.h"

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <system_error>

namespace fermata::bench {

StopwatchPort::StopwatchPort() : socket_(socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK, 0)) {
    const sockaddr_in place{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    const int on = 1;
    if (bind(socket_, reinterpret_cast<const sockaddr*>(&place), sizeof place) != 0 ||
        setsockopt(socket_, SOL_SOCKET, SO_TIMESTAMPNS, &on, sizeof on) != 0)
        throw std::system_error{errno, std::generic_category(), "cannot open a port on loopback"};
}

StopwatchPort::~StopwatchPort() {
    close(socket_);
}

std::string StopwatchPort::address() const {
    sockaddr_in place{};
    socklen_t size = sizeof place;
    getsockname(socket_, reinterpret_cast<sockaddr*>(&place), &size);
    return "127.0.0.1:" + std::to_string(ntohs(place.sin_port));
}

void StopwatchPort::drain(std::vector<Arrival>& arrivals) const {
    while (true) {
        std::array<char, 256> packet{};
        alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(timespec))> control{};
        iovec part{packet.data(), packet.size() - 1};
        msghdr header{.msg_iov = &part,
                      .msg_iovlen = 1,
                      .msg_control = control.data(),
                      .msg_controllen = control.size()};
        if (recvmsg(socket_, &header, 0) < 0)
            return;
        timespec stamp{};
        std::memcpy(&stamp, CMSG_DATA(CMSG_FIRSTHDR(&header)), sizeof stamp);
        arrivals.push_back(
            {std::chrono::seconds{stamp.tv_sec} + std::chrono::nanoseconds{stamp.tv_nsec},
             packet.data()});
    }
}

} // namespace fermata::bench
