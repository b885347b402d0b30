#include "engine/io/osc/ip_address.h"

#include "model/text/names.h"

#include <cstring>

namespace fermata {
namespace {

/// The system's own words for some of these are "Unknown error" and "System error".
std::string whyNotFound(int code) {
    switch (code) {
    case EAI_AGAIN: return "no name server answers";
    case EAI_FAIL: return "the name server has failed";
    case EAI_MEMORY: return "there is not enough memory";
    default: return "no machine has that name or address";
    }
}

} // namespace

Result<IpAddress> IpAddress::lookUp(const HostPort& place) {
    sockets::prepare();
    int error = 0;
    for (const int family : {AF_INET, AF_INET6}) {
        const addrinfo hints{
            .ai_flags = AI_NUMERICSERV, .ai_family = family, .ai_socktype = SOCK_DGRAM};
        addrinfo* found = nullptr;
        error = getaddrinfo(place.host.c_str(), std::to_string(place.port).c_str(), &hints, &found);
        if (error == 0) {
            IpAddress address;
            std::memcpy(&address.storage_, found->ai_addr, found->ai_addrlen);
            freeaddrinfo(found);
            return address;
        }
    }
    return failure("the host " + inQuotes(place.host) + " was not found: " + whyNotFound(error));
}

socklen_t IpAddress::size() const {
    return family() == AF_INET ? sizeof(sockaddr_in) : sizeof(sockaddr_in6);
}

std::uint16_t IpAddress::port() const {
    return ntohs(family() == AF_INET ? v4().sin_port : v6().sin6_port);
}

bool IpAddress::isMulticast() const {
    return family() == AF_INET ? IN_MULTICAST(ntohl(v4().sin_addr.s_addr))
                               : IN6_IS_ADDR_MULTICAST(&v6().sin6_addr);
}

bool IpAddress::isLoopback() const {
    return family() == AF_INET ? ntohl(v4().sin_addr.s_addr) >> 24U == INADDR_LOOPBACK >> 24U
                               : IN6_IS_ADDR_LOOPBACK(&v6().sin6_addr);
}

bool IpAddress::hasHostOf(const IpAddress& other) const {
    if (family() != other.family())
        return false;
    return family() == AF_INET
               ? v4().sin_addr.s_addr == other.v4().sin_addr.s_addr
               : std::memcmp(&v6().sin6_addr, &other.v6().sin6_addr, sizeof(in6_addr)) == 0;
}

IpAddress IpAddress::onThisMachine(bool isLoopbackOnly, std::uint16_t port) const {
    IpAddress own;
    if (family() == AF_INET) {
        sockaddr_in place{};
        place.sin_family = AF_INET;
        place.sin_port = htons(port);
        place.sin_addr.s_addr = htonl(isLoopbackOnly ? INADDR_LOOPBACK : INADDR_ANY);
        std::memcpy(&own.storage_, &place, sizeof place);
    } else {
        sockaddr_in6 place{};
        place.sin6_family = AF_INET6;
        place.sin6_port = htons(port);
        place.sin6_addr = isLoopbackOnly ? in6addr_loopback : in6addr_any;
        std::memcpy(&own.storage_, &place, sizeof place);
    }
    return own;
}

} // namespace fermata
