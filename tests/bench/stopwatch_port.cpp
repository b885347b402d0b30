#include "tests/bench/stopwatch_port.h"

#include "engine/io/osc/osc_codec.h"

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <system_error>

namespace fermata::bench {
namespace {

sockaddr_in loopback(int port) {
    return {.sin_family = AF_INET,
            .sin_port = htons(static_cast<std::uint16_t>(port)),
            .sin_addr = {htonl(INADDR_LOOPBACK)}};
}

} // namespace

StopwatchPort::StopwatchPort()
    : socket_(socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
    const sockaddr_in place = loopback(0);
    const int on = 1;
    const int room = 4 << 20;
    if (bind(socket_, reinterpret_cast<const sockaddr*>(&place), sizeof place) != 0 ||
        setsockopt(socket_, SOL_SOCKET, SO_TIMESTAMPNS, &on, sizeof on) != 0 ||
        setsockopt(socket_, SOL_SOCKET, SO_RCVBUF, &room, sizeof room) != 0)
        throw std::system_error{errno, std::generic_category(), "cannot open a port on loopback"};
}

StopwatchPort::~StopwatchPort() {
    close(socket_);
}

int StopwatchPort::port() const {
    sockaddr_in place{};
    socklen_t size = sizeof place;
    getsockname(socket_, reinterpret_cast<sockaddr*>(&place), &size);
    return ntohs(place.sin_port);
}

Stamp StopwatchPort::send(int port, std::string_view packet) const {
    const sockaddr_in place = loopback(port);
    const Stamp before = std::chrono::system_clock::now().time_since_epoch();
    sendto(socket_, packet.data(), packet.size(), 0, reinterpret_cast<const sockaddr*>(&place),
           sizeof place);
    return before;
}

void StopwatchPort::drain(std::vector<Arrival>& arrivals) const {
    while (true) {
        std::array<char, 256> packet{};
        alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(timespec))> control{};
        iovec part{packet.data(), packet.size()};
        msghdr header{.msg_iov = &part,
                      .msg_iovlen = 1,
                      .msg_control = control.data(),
                      .msg_controllen = control.size()};
        const ssize_t size = recvmsg(socket_, &header, 0);
        if (size < 0)
            return;
        timespec stamp{};
        std::memcpy(&stamp, CMSG_DATA(CMSG_FIRSTHDR(&header)), sizeof stamp);
        const Message message =
            decodeOsc(std::span{packet}.first(static_cast<std::size_t>(size))).value().at(0);
        const auto* number =
            message.arguments.empty() ? nullptr : std::get_if<std::int32_t>(&message.arguments[0]);
        arrivals.push_back({std::chrono::seconds{stamp.tv_sec} + Stamp{stamp.tv_nsec},
                            message.address, number ? *number : 0});
    }
}

std::string packetOf(std::string_view message) {
    std::vector<unsigned char> packet;
    encodeOsc(parseInput(message).value(), packet);
    return {packet.begin(), packet.end()};
}

std::vector<double> latenessOf(const std::vector<StopwatchPort::Arrival>& arrivals,
                               std::string_view address, Stamp period) {
    std::vector<double> lateness;
    for (const auto& arrival : arrivals)
        if (arrival.address == address)
            lateness.push_back(
                microseconds(arrival.time - arrivals.front().time - std::ssize(lateness) * period));
    const double least = lateness.empty() ? 0 : std::ranges::min(lateness);
    for (double& value : lateness)
        value -= least;
    return lateness;
}

} // namespace fermata::bench
