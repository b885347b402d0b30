#include "engine/io/connection/device_claims.h"

#include <algorithm>

namespace fermata {

void DeviceClaims::setPorts(const std::vector<Port>& inputs, const std::vector<Port>& outputs) {
    listed_.clear();
    for (const Port& port : inputs)
        listed_.push_back({port, Direction::In});
    for (const Port& port : outputs)
        listed_.push_back({port, Direction::Out});
}

std::shared_ptr<DeviceClaims::Claim> DeviceClaims::add(const Port& port, Direction direction) {
    std::erase_if(held_, [](const std::weak_ptr<Claim>& claim) { return claim.expired(); });
    auto claim = std::make_shared<Claim>(Claim{port, direction, ++added_});
    held_.push_back(claim);
    return claim;
}

std::vector<DeviceClaims::Claim> DeviceClaims::othersThan(const Claim& own) const {
    const auto isListed = [&](const Claim& claim) {
        return listed_.empty() || std::ranges::any_of(listed_, [&](const Claim& listed) {
                   return listed.port == claim.port && listed.direction == claim.direction;
               });
    };
    std::vector<Claim> others = listed_;
    for (const std::weak_ptr<Claim>& weak : held_)
        if (const auto claim = weak.lock(); claim && claim.get() != &own && isListed(*claim))
            others.push_back(*claim);
    std::erase_if(others, [&](const Claim& other) {
        return other.direction != own.direction || other.port.protocol != own.port.protocol;
    });
    return others;
}

} // namespace fermata
