#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <optional>

namespace fermata {

/// The latest intensities of one side, the player's or the improviser's.
class Dynamics {
public:
    static constexpr std::size_t longestWindow = 127;

    void add(int intensity) {
        latest_.push_front(intensity);
        latest_.resize(std::min(latest_.size(), longestWindow));
    }

    /// The mean of the last `tau`, if there are any.
    std::optional<double> level(std::size_t tau) const {
        const auto count = static_cast<int>(std::min(tau, latest_.size()));
        if (count == 0)
            return std::nullopt;
        return std::accumulate(latest_.begin(), latest_.begin() + count, 0.0) / count;
    }

    /// `intensity`, brought from this side's level to that of `player`. This side must hold the
    /// intensities as they were learned: fed its own results, it would overshoot and swing.
    int matched(int intensity, const Dynamics& player, std::size_t tau) const {
        const auto own = level(tau);
        const auto wanted = player.level(tau);
        if (!own || !wanted)
            return intensity;
        return static_cast<int>(std::clamp(std::round(intensity * *wanted / *own), 1.0, 127.0));
    }

private:
    std::deque<int> latest_;
};

} // namespace fermata
