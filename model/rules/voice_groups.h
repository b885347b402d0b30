#pragma once

#include "model/base/groups.h"
#include "model/page.h"

namespace fermata {

/// Which rules speak of which textures, without a look at every pair of them. Rules over the same
/// tag, or over none, share a group, and a texture is in the groups of the rules that speak of it.
class VoiceGroups {
public:
    using Group = std::uint32_t;

    explicit VoiceGroups(const Page& page);

    std::size_t size() const { return size_; }
    /// One for a constraint with a rule, any number for a texture, and none for the rest.
    std::span<const Group> of(ObjectIndex index) const {
        return size_ == 0 ? std::span<const Group>{} : groups_[index];
    }

private:
    std::size_t size_ = 0;
    Groups<Group> groups_;
};

} // namespace fermata
