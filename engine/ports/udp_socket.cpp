#include "engine/ports/udp_socket.h"

#include "model/text/names.h"

#include <fcntl.h>
#include <netdb.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace fermata {
namespace {

using Addresses = std::unique_ptr<addrinfo, decltype(&freeaddrinfo)>;

/// Room for a burst, as far as the system allows.
constexpr int socketBufferBytes = 4 * 1024 * 1024;

tl::unexpected<Error> systemFailure() {
    if (errno == EADDRINUSE)
        return failure("the port is taken by another program");
    if (errno == EADDRNOTAVAIL)
        return failure("that is not an address of this machine");
    return failure(std::generic_category().message(errno));
}

Result<Addresses> lookUp(const HostPort& place) {
    int error = 0;
    for (const int family : {AF_INET, AF_INET6}) {
        const addrinfo hints{
            .ai_flags = AI_NUMERICSERV, .ai_family = family, .ai_socktype = SOCK_DGRAM};
        addrinfo* found = nullptr;
        error = getaddrinfo(place.host.c_str(), std::to_string(place.port).c_str(), &hints, &found);
        if (error == 0)
            return Addresses{found, freeaddrinfo};
    }
    return failure("the host " + inQuotes(place.host) + " was not found: " + gai_strerror(error));
}

void setOption(int descriptor, int option, int value) {
    setsockopt(descriptor, SOL_SOCKET, option, &value, sizeof value);
}

} // namespace

struct UdpSocket::Handle {
    Handle(Addresses place, int opened) : address(std::move(place)), descriptor(opened) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { close(descriptor); }

    Addresses address;
    int descriptor;
};

UdpSocket::UdpSocket(std::unique_ptr<Handle> handle) : handle_(std::move(handle)) {}
UdpSocket::UdpSocket(UdpSocket&&) noexcept = default;
UdpSocket& UdpSocket::operator=(UdpSocket&&) noexcept = default;
UdpSocket::~UdpSocket() = default;

Result<UdpSocket> UdpSocket::open(const HostPort& place) {
    auto address = lookUp(place);
    if (!address)
        return tl::make_unexpected(address.error());
    const int descriptor = socket((*address)->ai_family, SOCK_DGRAM, 0);
    if (descriptor < 0)
        return systemFailure();
    fcntl(descriptor, F_SETFL, O_NONBLOCK);
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    return UdpSocket{std::make_unique<Handle>(std::move(*address), descriptor)};
}

Result<UdpSocket> UdpSocket::listeningOn(const HostPort& place) {
    auto socket = open(place);
    if (!socket)
        return socket;
    setOption(socket->descriptor(), SO_RCVBUF, socketBufferBytes);
    const addrinfo& address = *socket->handle_->address;
    if (bind(socket->descriptor(), address.ai_addr, address.ai_addrlen) != 0)
        return systemFailure();
    return socket;
}

Result<UdpSocket> UdpSocket::sendingTo(const HostPort& place) {
    // It stays unconnected: otherwise a receiver that was away would make the next send fail.
    auto socket = open(place);
    if (socket) {
        setOption(socket->descriptor(), SO_SNDBUF, socketBufferBytes);
        setOption(socket->descriptor(), SO_BROADCAST, 1);
    }
    return socket;
}

int UdpSocket::descriptor() const {
    return handle_->descriptor;
}

Result<void> UdpSocket::send(std::span<const char> packet) const {
    const addrinfo& to = *handle_->address;
    if (sendto(descriptor(), packet.data(), packet.size(), 0, to.ai_addr, to.ai_addrlen) < 0)
        return systemFailure();
    return {};
}

std::optional<std::span<const char>> UdpSocket::receive(std::span<char> buffer) const {
    const ssize_t size = recv(descriptor(), buffer.data(), buffer.size(), 0);
    if (size < 0)
        return std::nullopt;
    return buffer.first(static_cast<std::size_t>(size));
}

} // namespace fermata
