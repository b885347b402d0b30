#pragma once

#include "engine/io/connection/port_status.h"

#include <memory>
#include <vector>

namespace fermata {

/// Which device each of a score's ports has made its own, so that no port takes another's. For one
/// thread at a time.
class DeviceClaims {
public:
    struct Claim {
        Port port;
        Direction direction = Direction::In;
        /// No two claims have the same.
        int number = 0;
        /// The device that the port has, or last had. Empty until it has had one.
        std::string device;
        std::string socket;
    };

    /// The ports that count from now on, whether or not they have been opened yet. Until it is
    /// called, all that have a claim do.
    void setPorts(const std::vector<Port>& inputs, const std::vector<Port>& outputs);

    /// The port keeps it up to date. It counts for as long as the port holds it.
    std::shared_ptr<Claim> add(const Port& port, Direction direction);

    /// Those of the other ports of its protocol and direction, which may be listed twice.
    std::vector<Claim> othersThan(const Claim& own) const;

private:
    std::vector<Claim> listed_;
    std::vector<std::weak_ptr<Claim>> held_;
    int added_ = 0;
};

} // namespace fermata
