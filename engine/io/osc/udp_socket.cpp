#include "engine/io/osc/udp_socket.h"

#include "engine/io/osc/ip_address.h"

#ifdef __linux__
#include <linux/sock_diag.h>
#endif

#include <array>
#include <cstring>

namespace fermata {
namespace {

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

} // namespace

struct UdpSocket::Handle {
    Handle(const IpAddress& place, int opened) : address(place), descriptor(opened) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { sockets::close(descriptor); }

    sockets::Native native() const { return static_cast<sockets::Native>(descriptor); }

    template <class Value>
    bool setOption(int level, int option, const Value& value) const {
        return setsockopt(native(), level, option, reinterpret_cast<const char*>(&value),
                          sizeof value) == 0;
    }

    bool bindTo(const IpAddress& own) const { return bind(native(), own.raw(), own.size()) == 0; }

    /// So that it hears the group alone, where the system can do that.
    bool bindToGroup() const {
        setOption(SOL_SOCKET, SO_REUSEADDR, 1);
        if (bindTo(address))
            return true;
        if (address.family() == AF_INET6) // A group that each network has one of.
            setOption(IPPROTO_IPV6, IPV6_V6ONLY, 1);
        return bindTo(address.onThisMachine(false, address.port()));
    }

    /// Whether it is for a whole network, which the system refuses unless it is told to allow it.
    bool isBroadcast() const {
        const Handle probe{address, sockets::openUdp(address.family())};
        return connect(probe.native(), address.raw(), address.size()) != 0 &&
               sockets::lastError() == std::errc::permission_denied;
    }

    IpAddress address;
    int descriptor;
    /// Whether any host that can reach it may answer.
    bool hearsAnyone = false;
};

UdpSocket::UdpSocket(std::unique_ptr<Handle> handle) : handle_(std::move(handle)) {}
UdpSocket::UdpSocket(UdpSocket&&) noexcept = default;
UdpSocket& UdpSocket::operator=(UdpSocket&&) noexcept = default;
UdpSocket::~UdpSocket() = default;

Result<UdpSocket> UdpSocket::open(const HostPort& place) {
    const auto address = IpAddress::lookUp(place);
    if (!address)
        return tl::make_unexpected(address.error());
    const int descriptor = sockets::openUdp(address->family());
    if (descriptor < 0)
        return systemFailure();
    return UdpSocket{std::make_unique<Handle>(*address, descriptor)};
}

Result<UdpSocket> UdpSocket::listeningOn(const HostPort& place) {
    auto socket = open(place);
    if (!socket)
        return socket;
    const Handle& handle = *socket->handle_;
    handle.setOption(SOL_SOCKET, SO_RCVBUF, socketBufferBytes);
    if (!(socket->isMulticast() ? handle.bindToGroup() : handle.bindTo(handle.address)))
        return systemFailure();
    if (socket->isMulticast())
        socket->joinGroup();
    return socket;
}

Result<UdpSocket> UdpSocket::sendingTo(const HostPort& place) {
    // It stays unconnected: otherwise a receiver that was away would make the next send fail.
    auto socket = open(place);
    if (socket) {
        socket->handle_->setOption(SOL_SOCKET, SO_SNDBUF, socketBufferBytes);
        socket->handle_->setOption(SOL_SOCKET, SO_BROADCAST, 1);
    }
    return socket;
}

Result<UdpSocket> UdpSocket::talkingTo(const HostPort& place) {
    auto socket = sendingTo(place);
    if (!socket)
        return socket;
    Handle& handle = *socket->handle_;
    const bool isLoopback = handle.address.isLoopback();
    handle.hearsAnyone = isLoopback || handle.address.isMulticast() || handle.isBroadcast();
    handle.setOption(SOL_SOCKET, SO_RCVBUF, socketBufferBytes);
    if (!handle.bindTo(handle.address.onThisMachine(isLoopback, 0)))
        return systemFailure();
    return socket;
}

int UdpSocket::descriptor() const {
    return handle_->descriptor;
}

std::uint16_t UdpSocket::ownPort() const {
    IpAddress own;
    socklen_t size = own.size();
    getsockname(handle_->native(), own.raw(), &size);
    return own.port();
}

bool UdpSocket::isMulticast() const {
    return handle_->address.isMulticast();
}

int UdpSocket::joinGroup() const {
    const IpAddress& group = handle_->address;
    group_req request{};
    std::memcpy(&request.gr_group, group.raw(), group.size());
    int memberships = 0;
    for (const unsigned network : sockets::runningNetworks()) {
        request.gr_interface = network;
        const int level = group.family() == AF_INET ? int{IPPROTO_IP} : int{IPPROTO_IPV6};
        if (handle_->setOption(level, MCAST_JOIN_GROUP, request) ||
            sockets::lastError() == std::errc::address_in_use)
            ++memberships;
    }
    return memberships;
}

Result<void> UdpSocket::send(std::span<const unsigned char> packet) const {
    if (sendto(handle_->native(), reinterpret_cast<const char*>(packet.data()),
               static_cast<sockets::Size>(packet.size()), 0, handle_->address.raw(),
               handle_->address.size()) < 0)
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

std::optional<Result<std::span<const char>>>
UdpSocket::receiveAnswer(std::span<char> buffer) const {
    IpAddress sender;
    socklen_t senderSize = sender.size();
    const auto size =
        recvfrom(handle_->native(), buffer.data(), static_cast<sockets::Size>(buffer.size()), 0,
                 sender.raw(), &senderSize);
    if (size < 0)
        return std::nullopt;
    if (!handle_->hearsAnyone && !sender.hasHostOf(handle_->address))
        return failure("it came from another host");
    return std::span<const char>{buffer.first(static_cast<std::size_t>(size))};
}

} // namespace fermata
