#pragma once

#include "engine/io/osc/host_port.h"

#include <memory>
#include <optional>
#include <span>

namespace fermata {

/// A UDP socket that never blocks. Opening one may look a name up, and so may take long. Where a
/// name has both kinds of address, IPv4 is used: many receivers know no other.
class UdpSocket {
public:
    static constexpr std::size_t largestPacket = 65536;

    /// Binds that host alone, and never shares the port. If the host is a multicast group, it joins
    /// the group on every network, and shares the port with the other members.
    static Result<UdpSocket> listeningOn(const HostPort& place);
    static Result<UdpSocket> sendingTo(const HostPort& place);
    /// The same, with a port of its own from the start, on which answers can be received.
    static Result<UdpSocket> talkingTo(const HostPort& place);

    UdpSocket(UdpSocket&&) noexcept;
    UdpSocket& operator=(UdpSocket&&) noexcept;
    ~UdpSocket();

    int descriptor() const;
    /// The port that it has on this machine.
    std::uint16_t ownPort() const;

    bool isMulticast() const;
    /// Joins its group on the networks that have come up, and tells on how many it is a member.
    int joinGroup() const;

    Result<void> send(std::span<const unsigned char> packet) const;
    /// The part of `buffer` that the next packet has filled, or nothing if none waits.
    std::optional<std::span<const char>> receive(std::span<char> buffer) const;
    /// The same, but a failure if the packet is from another host than the one that it sends to.
    std::optional<Result<std::span<const char>>> receiveAnswer(std::span<char> buffer) const;

    /// How many packets have come when there was no room for them, where the system tells.
    std::uint32_t overflow() const;

private:
    struct Handle;
    static Result<UdpSocket> open(const HostPort& place);
    explicit UdpSocket(std::unique_ptr<Handle> handle);

    std::unique_ptr<Handle> handle_;
};

} // namespace fermata
