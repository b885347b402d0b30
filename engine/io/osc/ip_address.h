#pragma once

#include "engine/io/osc/host_port.h"
#include "engine/io/system/sockets.h"

namespace fermata {

/// An IPv4 or IPv6 address and a port, as sockets take them. For the sources of this folder only.
class IpAddress {
public:
    /// It may take long. Where a name has both kinds of address, it gives IPv4.
    static Result<IpAddress> lookUp(const HostPort& place);

    int family() const { return storage_.v6.sin6_family; }
    sockaddr* raw() { return reinterpret_cast<sockaddr*>(&storage_); }
    const sockaddr* raw() const { return reinterpret_cast<const sockaddr*>(&storage_); }
    /// For one that is still empty, the most that it can hold.
    socklen_t size() const;

    const sockaddr_in& v4() const { return storage_.v4; }
    const sockaddr_in6& v6() const { return storage_.v6; }

    std::uint16_t port() const;
    bool isMulticast() const;
    bool isLoopback() const;
    bool hasHostOf(const IpAddress& other) const;

    /// Of the same family: every address of this machine, or else its loopback alone.
    IpAddress onThisMachine(bool isLoopbackOnly, std::uint16_t port) const;

private:
    union {
        sockaddr_in6 v6;
        sockaddr_in v4;
    } storage_{};
};

} // namespace fermata
