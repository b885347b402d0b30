#include "engine/io/osc/udp_socket.h"

#include "engine/io/system/sockets.h"
#include "model/text/names.h"

#ifdef __linux__
#include <linux/sock_diag.h>
#endif

#include <array>

namespace fermata {
namespace {

using Addresses = std::unique_ptr<addrinfo, decltype(&freeaddrinfo)>;

/// Room for a burst, as far as the system allows.
constexpr int socketBufferBytes = 4 * 1024 * 1024;

tl::unexpected<Error> systemFailure() {
    const std::error_code error = sockets::lastError();
    if (error == std::errc::address_in_use)
        return failure("the port is taken by another program");
    if (error == std::errc::address_not_available)
        return failure("that is not an address of this machine");
    return failure(error.message());
}

Result<Addresses> lookUp(const HostPort& place) {
    sockets::prepare();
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

void setOption(sockets::Native socket, int option, int value) {
    setsockopt(socket, SOL_SOCKET, option, reinterpret_cast<const char*>(&value), sizeof value);
}

} // namespace

struct UdpSocket::Handle {
    Handle(Addresses place, int opened) : address(std::move(place)), descriptor(opened) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { sockets::close(descriptor); }

    sockets::Native native() const { return static_cast<sockets::Native>(descriptor); }
    socklen_t addressSize() const { return static_cast<socklen_t>(address->ai_addrlen); }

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
    const int descriptor = sockets::openUdp((*address)->ai_family);
    if (descriptor < 0)
        return systemFailure();
    return UdpSocket{std::make_unique<Handle>(std::move(*address), descriptor)};
}

Result<UdpSocket> UdpSocket::listeningOn(const HostPort& place) {
    auto socket = open(place);
    if (!socket)
        return socket;
    const Handle& handle = *socket->handle_;
    setOption(handle.native(), SO_RCVBUF, socketBufferBytes);
    if (bind(handle.native(), handle.address->ai_addr, handle.addressSize()) != 0)
        return systemFailure();
    return socket;
}

Result<UdpSocket> UdpSocket::sendingTo(const HostPort& place) {
    // It stays unconnected: otherwise a receiver that was away would make the next send fail.
    auto socket = open(place);
    if (socket) {
        setOption(socket->handle_->native(), SO_SNDBUF, socketBufferBytes);
        setOption(socket->handle_->native(), SO_BROADCAST, 1);
    }
    return socket;
}

int UdpSocket::descriptor() const {
    return handle_->descriptor;
}

Result<void> UdpSocket::send(std::span<const unsigned char> packet) const {
    if (sendto(handle_->native(), reinterpret_cast<const char*>(packet.data()),
               static_cast<sockets::Size>(packet.size()), 0, handle_->address->ai_addr,
               handle_->addressSize()) < 0)
        return systemFailure();
    return {};
}

std::uint32_t UdpSocket::overflow() const {
#ifdef __linux__
    std::array<std::uint32_t, SK_MEMINFO_VARS> counts{};
    socklen_t size = sizeof counts;
    getsockopt(handle_->native(), SOL_SOCKET, SO_MEMINFO, counts.data(), &size);
    return counts[SK_MEMINFO_DROPS];
#else
    return 0;
#endif
}

std::optional<std::span<const char>> UdpSocket::receive(std::span<char> buffer) const {
    const auto size =
        recv(handle_->native(), buffer.data(), static_cast<sockets::Size>(buffer.size()), 0);
    if (size < 0)
        return std::nullopt;
    return buffer.first(static_cast<std::size_t>(size));
}

} // namespace fermata
