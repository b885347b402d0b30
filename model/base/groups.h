#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace fermata {

/// Items sorted into numbered groups, once and in linear time, in a single block of memory.
template <class Item>
class Groups {
public:
    Groups() = default;

    /// `enumerate(put)` calls `put(group, item)` for every item. It is run twice, and must do the
    /// same both times. Each group keeps its items in that order.
    template <class Enumerate>
    Groups(std::size_t count, const Enumerate& enumerate) : first_(count + 2) {
        enumerate([&](std::size_t group, const Item&) { ++first_[group + 2]; });
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        items_.resize(first_.back());
        enumerate([&](std::size_t group, const Item& item) { items_[first_[group + 1]++] = item; });
        first_.pop_back();
    }

    std::size_t size() const { return first_.size() - 1; }

    std::span<const Item> operator[](std::size_t group) const {
        return {items_.data() + first_[group], items_.data() + first_[group + 1]};
    }

private:
    std::vector<std::uint32_t> first_{0};
    std::vector<Item> items_;
};

} // namespace fermata
